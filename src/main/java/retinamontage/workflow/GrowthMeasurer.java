package retinamontage.workflow;

import ij.ImagePlus;
import ij.gui.Roi;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.OutputFile;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.roi.RoiFiles;
import retinamontage.io.roi.RoiMapper;
import retinamontage.io.roi.RoiWriter;
import retinamontage.measure.AreaChange;
import retinamontage.measure.Masks;
import retinamontage.measure.Proposals;
import retinamontage.measure.Timeline;
import retinamontage.measure.VisitOutlines;
import retinamontage.measure.VisitPictures;
import retinamontage.option.LesionOptions;
import retinamontage.option.Settings;

/**
 * Follows an eye's lesions over its visits. Every outline is carried onto one image and measured
 * there, so all visits share one scale. Each {@code with} method returns a copy.
 *
 * <pre>{@code
 * LesionGrowth growth =
 *     GrowthMeasurer.on(Paths.get("aligned/registration.json"), MeasureSettings.defaults())
 *         .withTimes("0", "6 months", "1 year")
 *         .measure(Paths.get("test-images/series/lesions"));
 * }</pre>
 */
public final class GrowthMeasurer {
  private final VisitPictures eye;
  private final Timeline timeline;
  private final MeasureSettings settings;
  private final List<String> withoutLesion;

  private GrowthMeasurer(
      VisitPictures eye, Timeline timeline, MeasureSettings settings, List<String> withoutLesion) {
    this.eye = eye;
    this.timeline = timeline;
    this.settings = settings;
    this.withoutLesion = withoutLesion;
  }

  private static GrowthMeasurer on(VisitPictures eye, MeasureSettings settings) {
    if (eye.timeline.visits.size() < 2) {
      throw new InputException(
          "The registration has no list of frames beside it, and no visits of its own. Give an aligned stack, or the registration.json of a series in its folder with frames.csv.");
    }
    return new GrowthMeasurer(eye, eye.timeline, settings, Collections.emptyList());
  }

  /**
   * A measurer for a series' aligned stack, or for the {@code registration.json} of several visits
   * in its folder. A scale in the settings describes the reference.
   */
  public static GrowthMeasurer on(Path registration, MeasureSettings settings) {
    PointMapper mapper = PointMapper.read(registration);
    return on(
        mapper
            .held
            .map(held -> VisitPictures.of(held, () -> ImageFiles.open(registration)))
            .orElseGet(() -> VisitPictures.beside(registration, mapper.registration)),
        settings);
  }

  /** A measurer for an aligned stack that is open. */
  public static GrowthMeasurer on(ImagePlus stack, MeasureSettings settings) {
    return on(VisitPictures.of(stack), settings);
  }

  /** A measurer for the series whose aligned stack holds the mapper's registration. */
  public static GrowthMeasurer on(PointMapper held, MeasureSettings settings) {
    return on(VisitPictures.of(held.held.orElseThrow(VisitPictures::noStack), null), settings);
  }

  /** Takes a front end's options for the times, and for the visits without a lesion. */
  public GrowthMeasurer with(Settings given) {
    Function<String, String[]> items = text -> text.trim().split("\\h*[,|]\\h*", -1);
    GrowthMeasurer timed =
        given.find(LesionOptions.TIMES).map(items).map(this::withTimes).orElse(this);
    return given.find(LesionOptions.NO_LESION).map(items).map(timed::withNoLesionOn).orElse(timed);
  }

  /**
   * Takes a time for each visit, in place of those that were stored: all like "2024-03-31", or all
   * like "6 months". An empty one is unknown.
   */
  public GrowthMeasurer withTimes(String... times) {
    return new GrowthMeasurer(
        eye, timeline.withTimes(Arrays.asList(times)), settings, withoutLesion);
  }

  /** States that the visits of these numbers or names have no lesion, so that they get a row. */
  public GrowthMeasurer withNoLesionOn(String... visits) {
    return new GrowthMeasurer(eye, timeline, settings, Arrays.asList(visits.clone()));
  }

  /**
   * The lesions in a file of ROIs or a stack of masks, drawn on the aligned stack; or in a folder
   * of ROI files or masks, each named like the image or the layer that it is on.
   */
  public LesionGrowth measure(Path outlines) {
    return Files.isDirectory(outlines) || Masks.isOne(outlines)
        ? measure(new VisitOutlines(timeline).add(outlines), settings)
        : measure(RoiFiles.read(outlines));
  }

  /**
   * The lesions in ROIs on the aligned stack, whose positions give their frames. Points named
   * "fovea" or "disc" mark those spots.
   */
  public LesionGrowth measure(List<? extends Roi> rois) {
    List<Roi> lesions = new ArrayList<>();
    List<Roi> marks = new ArrayList<>();
    rois.forEach(roi -> (VisitOutlines.isMark(roi) ? marks : lesions).add(roi));
    marks.replaceAll(
        mark -> RoiMapper.map(mark, pixel -> timeline.stack.mapTo(timeline.plane(), pixel)));
    return measure(
        new VisitOutlines(timeline).add(lesions), MeasureSettings.of(settings.values, marks));
  }

  /**
   * Writes outlines for the user to correct to a {@code .zip}: the given areas on the aligned
   * stack, a lesion around each point, and what has become of them on each later frame that has
   * none. The inputs are never replaced.
   *
   * @return sentences on what was not found
   */
  public List<String> propose(List<? extends Roi> rois, Output file, List<Path> inputs) {
    Optional<OutputFile> zip = file.target.claimFile(inputs, RoiWriter.ZIP);
    List<String> messages = new ArrayList<>();
    List<Roi> all = Proposals.complete(eye, rois, messages::add);
    zip.ifPresent(claimed -> claimed.write(out -> RoiWriter.writeZip(all, out), Progress.NONE));
    messages.add(
        "Check each proposed outline on the aligned stack, and correct it before you measure.");
    return messages;
  }

  private LesionGrowth measure(VisitOutlines outlines, MeasureSettings marked) {
    withoutLesion.forEach(outlines::addNone);
    return new LesionGrowth(new AreaChange(outlines, marked.values).requireTwoVisits(), eye);
  }
}
