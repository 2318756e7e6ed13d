package retinamontage.io.image;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import retinamontage.image.Picture;

/** What each image format supplies. The default is one image with no header worth keeping. */
interface SliceDecoder {
  default int count() {
    return 1;
  }

  /** Refuses a file with slices that {@link #count} passes over because of their size. */
  default void checkUniform() throws IOException {}

  /** Decodes one slice, counted from 0, with all its channels. */
  Picture read(int slice) throws IOException;

  /** As {@link #read}, but a pixel that is an index into a palette stays that number. */
  default Picture readStored(int slice) throws IOException {
    return read(slice);
  }

  /** The format of the samples, if a float cannot hold all its values. */
  default Optional<SampleFormat> wideFormat() throws IOException {
    return Optional.empty();
  }

  /** A slice in that format, with a channel for each 16-bit word of a sample, the lowest first. */
  default Picture readWords(int slice) throws IOException {
    throw new IllegalStateException("The samples are not wide");
  }

  /** Joins a decoded slice with what the file's header says. */
  default SourceImage describe(String name, Picture picture) throws IOException {
    return SourceImage.of(name, picture);
  }

  /** When and how the header says that it was taken. */
  default Exam exam() throws IOException {
    return Exam.UNKNOWN;
  }

  /** Where the header places the slices, if they are B-scans. */
  default ScanPattern pattern() throws IOException {
    return ScanPattern.UNKNOWN;
  }

  /** The separate images or volumes that the slices fall into; none if they are one. */
  default List<SliceDecoder> parts() throws IOException {
    return Collections.emptyList();
  }

  /** The file as an image: itself, but for B-scans that are no raster their infrared image. */
  default SliceDecoder asImage() throws IOException {
    return this;
  }
}
