package retinamontage.measure;

import ij.gui.Roi;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import retinamontage.core.InputException;
import retinamontage.io.FilePaths;
import retinamontage.io.roi.RoiFiles;
import retinamontage.io.roi.RoiOutline;
import retinamontage.io.table.FrameTable;
import retinamontage.io.table.FrameTable.Frame;
import retinamontage.option.Settings;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;

/** Carries each visit's outlines onto the reference and measures there, so all share one scale. */
public final class SeriesGauge {
  private final Registration registration;
  private final String reference;
  private final Gauge gauge;
  private final FrameTable frames;

  public SeriesGauge(Registration registration, FrameTable frames, Settings settings) {
    this.registration = registration;
    reference = registration.fields().get(0).name();
    gauge = Gauge.on(registration, reference, settings);
    this.frames = frames;
  }

  /**
   * The area on each visit that has ROIs: in a file, drawn on the aligned stack, or in a folder
   * with a {@code .roi} or {@code .zip} file for each visit, named like its image and in its
   * pixels.
   */
  public AreaChange measure(Path rois) {
    if (!Files.isDirectory(rois)) {
      return measure(RoiFiles.read(rois));
    }
    SortedMap<Integer, List<Roi>> byFrame = new TreeMap<>();
    for (Path file :
        FilePaths.list(
            rois, path -> FilePaths.name(path).matches("(?is)[^.].*\\.(roi|zip|geojson)"))) {
      byFrame
          .computeIfAbsent(frameOf(file), first -> new ArrayList<>())
          .addAll(RoiFiles.read(file));
    }
    return measure(byFrame, false);
  }

  /** The area on each frame of the aligned stack that has ROIs, by their positions. */
  public AreaChange measure(List<? extends Roi> rois) {
    SortedMap<Integer, List<Roi>> byFrame = new TreeMap<>();
    for (Roi roi : rois) {
      int number = roi.getTPosition() > 0 ? roi.getTPosition() : roi.getPosition();
      if (number < 1 || number > frames.frames.size()) {
        throw InputException.format(
            "The ROI \"%s\" belongs to none of the %d frames. Add it to the ROI Manager while the aligned stack shows its frame.",
            RoiOutline.name(roi), frames.frames.size());
      }
      byFrame.computeIfAbsent(number - 1, first -> new ArrayList<>()).add(roi);
    }
    return measure(byFrame, true);
  }

  private AreaChange measure(SortedMap<Integer, List<Roi>> byFrame, boolean onStack) {
    if (byFrame.size() < 2) {
      throw new InputException(
          "A change needs ROIs on two visits or more, and "
              + (byFrame.isEmpty() ? "none has" : "only one has")
              + " any. Outline the lesion on each.");
    }
    List<AreaChange.Visit> visits = new ArrayList<>();
    byFrame.forEach((index, rois) -> visits.add(visit(index, rois, onStack)));
    return new AreaChange(gauge, RoiEvidence.cautions(registration), visits);
  }

  /** The frame with the file's base name, with or without an extension of its own. */
  private int frameOf(Path file) {
    String base = FilePaths.name(file).replaceFirst("\\.[^.]*$", "");
    int[] named =
        IntStream.range(0, frames.frames.size())
            .filter(i -> frames.frames.get(i).name.matches(Pattern.quote(base) + "(\\.[^.#]*)?"))
            .toArray();
    if (named.length != 1) {
      throw InputException.format(
          "%s is named like %s of the series. Name it like its image, such as %s.roi.",
          file, named.length == 0 ? "no frame" : "several frames", reference);
    }
    return named[0];
  }

  private AreaChange.Visit visit(int index, List<Roi> rois, boolean onStack) {
    Frame frame = frames.frames.get(index);
    if (!frame.isPlaced()) {
      throw new InputException(
          frame.name
              + " is not placed, so it has no scale in common with the others. Remove its ROIs.");
    }
    PlacedField field = registration.field(frame.name);
    PlacedField first = registration.field(reference);
    PlacedField drawnOn = onStack ? first : field;
    for (Roi roi : rois) {
      if (!roi.isArea()) {
        throw InputException.format(
            "The ROI \"%s\" on %s is no area. Keep only the lesion's outlines.",
            RoiOutline.name(roi), frame.name);
      }
      FrameChecks.requireOn(roi, drawnOn.name(), drawnOn.width(), drawnOn.height());
    }
    List<List<Point2>> rings = RoiOutline.ringsOfUnion(rois);
    if (onStack) {
      rings.forEach(
          ring -> ring.replaceAll(pixel -> first.mapTo(field, pixel.plus(frames.corner))));
    }
    boolean inField = rings.stream().flatMap(List::stream).allMatch(field.geometry()::contains);
    // A faint edge that was not set aside may have bent the local correction, so sizes do without.
    PlacedField uncorrected = field.withCorrection(LocalCorrection.NONE);
    rings.forEach(ring -> ring.replaceAll(pixel -> uncorrected.mapTo(first, pixel)));
    return new AreaChange.Visit(index + 1, frame, rois.size(), gauge.ruler.areaMm2(rings), inField);
  }
}
