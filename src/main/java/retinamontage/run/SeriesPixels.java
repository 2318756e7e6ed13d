package retinamontage.run;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Finding;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.image.Picture;
import retinamontage.image.TiledPicture;
import retinamontage.io.FileContent;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.TiffWriter;
import retinamontage.io.table.FrameTable;
import retinamontage.io.table.FrameTable.Frame;
import retinamontage.io.table.Table;
import retinamontage.registration.SphereImage;

/** The aligned stack of a series. Each frame is made when it is asked for. */
public final class SeriesPixels {
  private static final String NOT_PLACED = " (not placed)";

  /** Times whose steps differ by less than this share are evenly spaced. */
  private static final double SAME_INTERVAL_SHARE = 1e-3;

  public final Field reference;
  final FrameTable table;
  final SeriesChange change;
  public final Optional<Picture> average;
  private final TimePoints points;
  final SphereImage target;
  private final CommonFormat format;

  SeriesPixels(RegisteredFields registered, TimePoints points) {
    this.points = points;
    reference = registered.image(registered.registration.fields().get(0));
    table = points.table();
    target = points.target();
    format = points.format();
    average = points.average();
    change = new SeriesChange(points);
  }

  /** The index of the frame that the others are compared with. */
  public int referenceFrame() {
    return labels().indexOf(points.referenceName());
  }

  /** A frame of the stack, counted from 0; empty if it is not placed. */
  public Picture frame(int index, Progress progress) {
    progress.step("Warping the frames", (double) index / table.frames.size());
    Frame frame = table.frames.get(index);
    return frame.isPlaced()
        ? format.of(points.picture(frame, progress))
        : format.blank(target.width(), target.height());
  }

  /** The memory that the whole stack takes in ImageJ, which holds RGB in four bytes. */
  public long stackBytes() {
    return target.frame().area() * table.frames.size() * format.shownBytes();
  }

  public List<String> labels() {
    return table.frames.stream()
        .map(frame -> frame.isPlaced() ? frame.name : frame.name + NOT_PLACED)
        .collect(Collectors.toList());
  }

  /** The size of the central pixel if it has one, and the frame interval if there is one. */
  public Calibration calibration() {
    Calibration scale = points.calibration();
    List<Frame> frames = table.frames;
    double interval = frames.get(1).elapsedSeconds - frames.get(0).elapsedSeconds;
    if (IntStream.range(1, frames.size())
        .allMatch(
            i ->
                Math.abs(frames.get(i).elapsedSeconds - frames.get(i - 1).elapsedSeconds - interval)
                    < SAME_INTERVAL_SHARE * interval)) {
      scale.frameInterval = interval;
    }
    return scale;
  }

  /** What lets the stack and the average hold the registration. */
  public ImageProperties properties() {
    return points.held().toProperties();
  }

  public Table frameTable() {
    return table.toTable(points.averaged());
  }

  FileContent stackFile(Progress progress) {
    return out ->
        TiffWriter.writeFrames(i -> frame(i, progress), labels(), calibration(), properties(), out);
  }

  FileContent changeFile(Progress progress) {
    IntFunction<Picture> frames =
        frame -> {
          progress.checkCancelled();
          return change.of(frame).toPicture(target.width(), target.height());
        };
    return out -> TiffWriter.writeFrames(frames, labels(), calibration(), properties(), out);
  }

  FileContent averageFile() {
    return out ->
        TiffWriter.write(TiledPicture.of(average.get()), calibration(), properties(), out);
  }

  List<Finding> notes() {
    List<Finding> notes = new ArrayList<>();
    if (format.isWidened) {
      notes.add(
          Finding.notice(
              "pixel types",
              "The frames differ in pixel type. The stack has the widest, with all values as they were and grey frames in every channel."));
    }
    notes.addAll(points.notes());
    return notes;
  }
}
