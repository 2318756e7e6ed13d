package retinamontage.io.image;

import ij.measure.Calibration;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.table.LandmarkList;

/**
 * The slices of an image, such as the B-scans of an OCT volume. A slice is decoded when it is asked
 * for, so a volume never has to fit into memory. Several threads may read at once.
 *
 * <pre>{@code
 * try (Slices volume = ImageFiles.open(path)) {
 *   for (int i = 0; i < volume.count(); i++) {
 *     project(volume.read(i));
 *   }
 * }
 * }</pre>
 */
public interface Slices extends AutoCloseable {
  /** The file name, or the title in Fiji. */
  String name();

  /** The number of slices through depth and time. Channels do not count. */
  int count();

  /**
   * One slice, counted from 0. All have the same size, pixel type and number of channels.
   *
   * @throws InputException if the slice is damaged or unlike the first
   */
  Picture read(int slice);

  /** A copy of the calibration. As in ImageJ, a pixel depth of 1 means that none is stated. */
  Calibration calibration();

  Acquisition acquisition();

  /** The point selection, else the landmarks in the overlay; may be empty. */
  LandmarkList landmarks();

  @Override
  void close();
}
