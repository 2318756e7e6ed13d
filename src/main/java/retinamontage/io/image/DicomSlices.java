package retinamontage.io.image;

import ij.measure.Calibration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.image.Picture;
import retinamontage.image.Picture.Depth;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;
import retinamontage.io.image.SampleFormat.Kind;

/** The frames of a DICOM file, in any of the syntaxes of {@link DicomSyntax}. */
final class DicomSlices implements SliceDecoder {
  /** An RLE frame starts with the number of its segments and their offsets (PS3.5 section G.5). */
  private static final int MAX_RLE_SEGMENTS = 15;

  /** Two bytes of RLE stand for up to 128. */
  private static final int MAX_RLE_RATIO = 64;

  final DicomHeader header;
  private final InputFile file;
  private final String photometric;
  private final int count;
  private final int width;
  private final int height;
  private final int channels;
  private final boolean signed;
  private final List<List<long[]>> fragments;

  DicomSlices(InputFile file) throws IOException {
    this.file = file;
    header = new DicomHeader(file);
    photometric = header.values(0).getOrDefault(DicomTag.PHOTOMETRIC_INTERPRETATION, "MONOCHROME2");
    count = Math.max(1, header.integer(DicomTag.NUMBER_OF_FRAMES, 1));
    Limits.checkSlices(file.name(), count);
    width = header.integer(DicomTag.COLUMNS, 0);
    height = header.integer(DicomTag.ROWS, 0);
    channels = header.integer(DicomTag.SAMPLES_PER_PIXEL, 1);
    signed = header.integer(DicomTag.PIXEL_REPRESENTATION, 0) == 1;
    fragments = header.syntax.isCompressed() ? header.fragments(count) : Collections.emptyList();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Picture read(int slice) throws IOException {
    if (!photometric.matches("MONOCHROME[12]|RGB|YBR_(FULL(_422)?|RCT|ICT)")
        && header.syntax != DicomSyntax.JPEG) {
      throw file.unsupported("DICOM colours other than grey, RGB and YBR_FULL, such as a palette");
    }
    return Polarity.ofDicom(decode(slice), header.values(0));
  }

  private Picture decode(int slice) throws IOException {
    switch (header.syntax) {
      case JPEG:
        return photometric.equals("RGB")
            ? JpegDecoder.decodeSaidToBeRgb(file, compressed(slice))
            : JpegDecoder.decode(file, compressed(slice), false);
      case LOSSLESS_JPEG:
        return interpret(LosslessJpeg.decode(file, compressed(slice)));
      case JPEG_2000:
        return interpret(Jpeg2000Decoder.decode(file, compressed(slice)));
      case RLE:
        SampleFormat format = format();
        return unpack(undoRle(compressed(slice), format.bits / Byte.SIZE), format, true);
      default:
        return readUncompressed(slice);
    }
  }

  private byte[] compressed(int slice) throws IOException {
    Limits.checkMemory(
        file.name(), 2 * fragments.get(slice).stream().mapToLong(part -> part[1]).sum());
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    for (long[] fragment : fragments.get(slice)) {
      frame.write(file.read(fragment[0], fragment[1]).array());
    }
    return frame.toByteArray();
  }

  /** A codec's samples. Signed ones may have been compressed as if they had no sign. */
  private Picture interpret(Picture stored) {
    if (stored.width() != width || stored.height() != height) {
      throw file.damaged("its frames do not have the size that its DICOM header states");
    }
    return inRgb(signed && stored.depth() != Depth.FLOAT ? storedBits(stored, 0) : stored);
  }

  private Picture inRgb(Picture stored) {
    // A JPEG 2000 stream undoes its own colour transform, which some headers call YBR_FULL.
    boolean ybr =
        photometric.startsWith("YBR_FULL")
            && (header.syntax != DicomSyntax.JPEG_2000 || (stored.isRgb() && YCbCr.fits(stored)));
    return ybr ? YCbCr.toRgb(file, stored) : stored;
  }

  private SampleFormat format() {
    int bits = header.integer(DicomTag.BITS_ALLOCATED, 8);
    SampleFormat format = new SampleFormat(file, bits, signed ? Kind.SIGNED : Kind.UNSIGNED);
    if (bits % Byte.SIZE != 0) {
      throw file.unsupported("packed DICOM samples");
    }
    if (channels != (photometric.startsWith("MONOCHROME") ? 1 : 3)) {
      throw file.damaged("its DICOM header states colours that its samples do not have");
    }
    PictureBuilder.check(file.name(), width, height, channels, format.depth());
    return format;
  }

  private Picture readUncompressed(int slice) throws IOException {
    SampleFormat format = format();
    boolean halfChroma = photometric.equals("YBR_FULL_422");
    long frameBytes = format.rowBytes((long) width * (halfChroma ? 2 : channels)) * height;
    file.require(header.pixelOffset(), frameBytes * count);
    ByteBuffer frame = file.read(header.pixelOffset() + slice * frameBytes, frameBytes);
    return halfChroma
        ? unpack(withFullChroma(frame, format), format, false)
        : unpack(
            frame.order(header.order()),
            format,
            header.integer(DicomTag.PLANAR_CONFIGURATION, 0) != 0);
  }

  /** Two pixels are stored as Y, Y, Cb, Cr (PS3.3 section C.7.6.3.1.2). */
  private ByteBuffer withFullChroma(ByteBuffer pairs, SampleFormat format) {
    if (format.bits != Byte.SIZE || width % 2 != 0) {
      throw file.unsupported("YBR_FULL_422 of an odd width or over 8 bits");
    }
    ByteBuffer full = ByteBuffer.allocate(3 * width * height);
    for (int pixel = 0; pixel < width * height; pixel++) {
      int pair = pixel / 2 * 4;
      full.put(pairs.get(pair + pixel % 2)).putShort(pairs.getShort(pair + 2));
    }
    return full;
  }

  /** Each segment holds one byte of one channel's samples, the most significant first. */
  private ByteBuffer undoRle(byte[] frame, int sampleBytes) {
    ByteBuffer offsets = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN);
    int segments = channels * sampleBytes;
    long bytes = (long) segments * width * height;
    if (offsets.getInt(0) != segments
        || segments > MAX_RLE_SEGMENTS
        || bytes > (long) MAX_RLE_RATIO * frame.length) {
      throw file.damaged("its RLE data do not fit its DICOM header");
    }
    Limits.checkMemory(file.name(), 2 * bytes);
    byte[] planes = new byte[Math.toIntExact(bytes)];
    byte[] segment = new byte[width * height];
    for (int i = 0; i < segments; i++) {
      int start = offsets.getInt(4 + 4 * i);
      int end = i + 1 < segments ? offsets.getInt(8 + 4 * i) : frame.length;
      if (start < 0
          || end < start
          || end > frame.length
          || TiffCodecs.packBits(Arrays.copyOfRange(frame, start, end), segment) < segment.length) {
        throw file.damaged("its RLE data are truncated or corrupt");
      }
      int first = i / sampleBytes * sampleBytes * segment.length + i % sampleBytes;
      for (int pixel = 0; pixel < segment.length; pixel++) {
        planes[first + pixel * sampleBytes] = segment[pixel];
      }
    }
    return ByteBuffer.wrap(planes);
  }

  private Picture unpack(ByteBuffer frame, SampleFormat format, boolean planar) {
    int interleaved = planar ? 1 : channels;
    int rowBytes = (int) format.rowBytes((long) width * interleaved);
    Picture cells =
        new PictureBuilder(file.name(), width, height, channels, format.depth())
            .build(
                (channel, y, row) -> {
                  int offset = (planar ? channel * height + y : y) * rowBytes;
                  format.readRow(frame, offset, planar ? 0 : channel, interleaved, row);
                });
    int bits = header.integer(DicomTag.BITS_STORED, format.bits);
    int unusedBelow = header.integer(DicomTag.HIGH_BIT, bits - 1) + 1 - bits;
    boolean inPart = bits < format.bits && format.bits <= Short.SIZE;
    boolean shifted = unusedBelow > 0 && unusedBelow + bits <= format.bits;
    return inRgb(inPart ? storedBits(cells, shifted ? unusedBelow : 0) : cells);
  }

  /** The values in the bits that the header calls stored. The others may hold anything. */
  private Picture storedBits(Picture cells, int unusedBelow) {
    int bits = header.integer(DicomTag.BITS_STORED, header.integer(DicomTag.BITS_ALLOCATED, 8));
    if (bits < 1 || bits > Short.SIZE) {
      throw file.unsupported("samples of " + bits + " bits");
    }
    PictureBuilder picture =
        new PictureBuilder(
            file.name(), width, height, cells.channelCount(), signed ? Depth.FLOAT : cells.depth());
    int spare = Integer.SIZE - bits;
    return picture.build(
        (channel, y, row) -> {
          cells.readRow(channel, y, row);
          for (int x = 0; x < width; x++) {
            int top = (int) row[x] << (spare - unusedBelow);
            row[x] = (float) (signed ? top >> spare : top >>> spare);
          }
        });
  }

  @Override
  public Exam exam() {
    return Exam.ofDicom(header.values(0));
  }

  @Override
  public SourceImage describe(String name, Picture picture) {
    Map<DicomTag, String> values = header.values(0);
    Calibration calibration = AcquisitionReader.dicomCalibration(values);
    return SourceImage.of(
        name, picture, calibration, AcquisitionReader.of(values, calibration, picture));
  }

  /** The attributes of each frame. */
  List<Map<DicomTag, String>> frames() {
    return IntStream.range(0, count).mapToObj(header::values).collect(Collectors.toList());
  }

  @Override
  public ScanPattern pattern() {
    if (header.isPhotography()) {
      return count == 1
          ? ScanPattern.UNKNOWN
          : ScanPattern.noVolume(
              "a sequence of " + count + " photographs", ImageParts.advice(file));
    }
    return DicomPlaces.of(frames());
  }

  @Override
  public List<SliceDecoder> parts() {
    return IntStream.range(0, header.isPhotography() && count > 1 ? count : 0)
        .mapToObj(frame -> ImageParts.run(this, frame, 1, 1))
        .collect(Collectors.toList());
  }
}
