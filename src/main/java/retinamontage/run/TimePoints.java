package retinamontage.run;

import ij.measure.Calibration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import retinamontage.core.Finding;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.image.HeldRegistration;
import retinamontage.io.table.FrameTable;
import retinamontage.io.table.FrameTable.Frame;
import retinamontage.montage.FrameSample;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** What the frames of an aligned stack show: single images, or the montages of visits. */
interface TimePoints {
  /** The pixels that all lie on. */
  SphereImage target();

  FrameTable table();

  /** That of the frame that the others are compared with. */
  String referenceName();

  CommonFormat format();

  /** A placed frame, in its own pixel type. */
  Picture picture(Frame frame, Progress progress);

  /**
   * A frame as it is compared with the reference; empty if it is not placed, or of another kind.
   */
  Optional<FrameSample> compared(Frame frame);

  /**
   * From a pixel of a compared frame to where the reference has the same pixel of the camera. It
   * stays where it is if they share no camera.
   */
  default UnaryOperator<Point2> twin(Frame frame) {
    return UnaryOperator.identity();
  }

  /** The size of the central pixel, if it has one. */
  Calibration calibration();

  HeldRegistration held();

  List<Finding> notes();

  /** The mean of the good frames, if it is wanted. */
  default Optional<Picture> average() {
    return Optional.empty();
  }

  /** The names of the frames in that mean. */
  default Set<String> averaged() {
    return Collections.emptySet();
  }
}
