package retinamontage.io.image;

import ij.measure.Calibration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import retinamontage.image.Picture;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;
import retinamontage.io.image.SampleFormat.Kind;

/** The frames of a DICOM file that is uncompressed or, as from many fundus cameras, JPEG. */
final class DicomSlices implements SliceDecoder {
  private final InputFile file;
  private final DicomHeader header;
  private final String photometric;
  private final int count;
  private final List<List<long[]>> jpegFrames;

  DicomSlices(InputFile file) throws IOException {
    this.file = file;
    header = new DicomHeader(file);
    photometric = header.values().getOrDefault(DicomTag.PHOTOMETRIC_INTERPRETATION, "MONOCHROME2");
    count = Math.max(1, header.integer(DicomTag.NUMBER_OF_FRAMES, 1));
    Limits.checkSlices(file.name(), count);
    jpegFrames = header.isJpeg() ? header.jpegFrames() : Collections.emptyList();
    if (header.isJpeg() && jpegFrames.size() < count) {
      throw file.damaged("some of its frames are missing");
    }
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Picture read(int slice) throws IOException {
    Picture picture = header.isJpeg() ? readJpeg(slice) : readUncompressed(slice);
    return Polarity.ofDicom(picture, header.values());
  }

  private Picture readJpeg(int slice) throws IOException {
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    for (long[] fragment : jpegFrames.get(slice)) {
      jpeg.write(file.read(fragment[0], fragment[1]).array());
    }
    return JpegDecoder.decode(file, jpeg.toByteArray(), false);
  }

  private Picture readUncompressed(int slice) throws IOException {
    int channels = header.integer(DicomTag.SAMPLES_PER_PIXEL, 1);
    if (!(channels == 3 ? photometric.equals("RGB") : photometric.startsWith("MONOCHROME"))) {
      throw file.unsupported("uncompressed DICOM colours other than grey and RGB");
    }
    int width = header.integer(DicomTag.COLUMNS, 0);
    int height = header.integer(DicomTag.ROWS, 0);
    boolean signed = header.integer(DicomTag.PIXEL_REPRESENTATION, 0) == 1;
    int bits = header.integer(DicomTag.BITS_ALLOCATED, 8);
    SampleFormat format = new SampleFormat(file, bits, signed ? Kind.SIGNED : Kind.UNSIGNED);
    if (format.bits % 8 != 0) {
      throw file.unsupported("packed DICOM samples");
    }
    PictureBuilder.check(file.name(), width, height, channels, format.depth());
    long frameBytes = format.rowBytes((long) width * channels) * height;
    file.require(header.pixelOffset(), frameBytes * count);
    PictureBuilder picture =
        new PictureBuilder(file.name(), width, height, channels, format.depth());
    int interleaved = header.integer(DicomTag.PLANAR_CONFIGURATION, 0) == 0 ? channels : 1;
    long rowBytes = format.rowBytes((long) width * interleaved);
    long offset = header.pixelOffset() + slice * frameBytes;
    float[] row = new float[width];
    for (int first = 0; first < channels; first += interleaved) {
      for (int y = 0; y < height; y++) {
        ByteBuffer data = file.read(offset, rowBytes).order(header.order());
        offset += rowBytes;
        for (int channel = 0; channel < interleaved; channel++) {
          format.readRow(data, 0, channel, interleaved, row);
          picture.putRow(first + channel, 0, y, row);
        }
      }
    }
    return picture.build(channels, true);
  }

  @Override
  public SourceImage describe(String name, Picture picture) {
    Map<DicomTag, String> values = header.values();
    Calibration calibration = AcquisitionReader.dicomCalibration(values);
    return SourceImage.of(
        name, picture, calibration, AcquisitionReader.of(values, calibration, picture));
  }
}
