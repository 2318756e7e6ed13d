package retinamontage.run;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.image.TiledPicture;
import retinamontage.io.FileContent;
import retinamontage.io.image.HeldRegistration;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.TiffWriter;
import retinamontage.io.table.FrameTable;
import retinamontage.io.table.FrameTable.Frame;
import retinamontage.io.table.Table;
import retinamontage.montage.FrameSample;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * The aligned stack of a series, whose frames are single images or the montages of visits. Each
 * frame is made when it is asked for.
 */
public abstract class SeriesPixels {
  private static final String NOT_PLACED = " (not placed)";

  /** Times whose steps differ by less than this share are evenly spaced. */
  private static final double SAME_INTERVAL_SHARE = 1e-3;

  /** The index of the frame that the others are compared with. */
  public final int reference;

  final FrameTable table;

  final SphereImage target;
  final CommonFormat format;

  SeriesPixels(SphereImage target, FrameTable table, String referenceName, CommonFormat format) {
    this.target = target;
    this.table = table;
    this.format = format;
    reference = Lists.map(table.frames, frame -> frame.name).indexOf(referenceName);
  }

  /** A placed frame, in its own pixel type. */
  abstract Picture picture(Frame frame, Progress progress);

  /**
   * A frame as it is compared with the reference; empty if it is not placed, or of another kind.
   */
  abstract Optional<FrameSample> compared(Frame frame);

  /**
   * From a pixel of a compared frame to where the reference has the same pixel of the camera. It
   * stays where it is if they share no camera.
   */
  UnaryOperator<Point2> twin(Frame frame) {
    return UnaryOperator.identity();
  }

  /** The size of the central pixel, if it has one. */
  abstract Calibration pixelSize();

  abstract HeldRegistration held();

  abstract List<Finding> ownNotes();

  /** The mean of the good frames, if it is wanted. */
  public Optional<Picture> average() {
    return Optional.empty();
  }

  /** The names of the frames in that mean. */
  Set<String> averaged() {
    return Collections.emptySet();
  }

  /** A frame of the stack, counted from 0; empty if it is not placed. */
  public Picture frame(int index, Progress progress) {
    progress.step("Warping the frames", (double) index / table.frames.size());
    Frame frame = table.frames.get(index);
    return frame.isPlaced()
        ? format.of(picture(frame, progress))
        : format.blank(target.width(), target.height());
  }

  /** The memory that the whole stack takes in ImageJ, which holds RGB in four bytes. */
  public long stackBytes() {
    return target.frame().area() * table.frames.size() * format.shownBytes();
  }

  public List<String> labels() {
    return Lists.map(
        table.frames, frame -> frame.isPlaced() ? frame.name : frame.name + NOT_PLACED);
  }

  /** The size of the central pixel if it has one, and the frame interval if there is one. */
  public Calibration calibration() {
    Calibration scale = pixelSize();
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
    return held().toProperties();
  }

  public Table frameTable() {
    return table.toTable(averaged());
  }

  FileContent stackFile(Progress progress) {
    return out ->
        TiffWriter.writeFrames(i -> frame(i, progress), labels(), calibration(), properties(), out);
  }

  FileContent averageFile() {
    return out ->
        TiffWriter.write(TiledPicture.of(average().get()), calibration(), properties(), out);
  }

  List<Finding> notes() {
    List<Finding> notes = new ArrayList<>();
    if (format.isWidened) {
      notes.add(
          Finding.notice(
              "pixel types",
              "The frames differ in pixel type. The stack has the widest, with all values as they were and grey frames in every channel."));
    }
    notes.addAll(ownNotes());
    return notes;
  }
}
