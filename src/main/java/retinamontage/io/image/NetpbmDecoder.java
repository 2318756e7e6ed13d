package retinamontage.io.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import retinamontage.image.Picture;
import retinamontage.io.InputFile;

/** Decodes PGM and PPM, as text or binary, with 8 or 16 bits. */
final class NetpbmDecoder {
  /** More digits than this could overflow an int. */
  private static final int MAX_DIGITS = 9;

  private final InputFile file;
  private final byte[] bytes;
  private int position = 2;

  private NetpbmDecoder(InputFile file) throws IOException {
    this.file = file;
    bytes = file.readAll();
  }

  static SliceDecoder open(InputFile file) {
    return slice -> new NetpbmDecoder(file).readPicture();
  }

  private Picture readPicture() {
    boolean binary = bytes[1] >= '5';
    int channels = bytes[1] == '3' || bytes[1] == '6' ? 3 : 1;
    int width = nextNumber();
    int height = nextNumber();
    SampleFormat format =
        new SampleFormat(file, nextNumber() > 0xff ? 16 : 8, SampleFormat.Kind.UNSIGNED);
    PictureBuilder.check(file.name(), width, height, channels, format.depth());
    long rowBytes = format.rowBytes((long) width * channels);
    file.require(position + 1L, binary ? rowBytes * height : (long) width * height);
    PictureBuilder picture =
        new PictureBuilder(file.name(), width, height, channels, format.depth());
    ByteBuffer data = ByteBuffer.wrap(bytes);
    float[][] rows = new float[channels][width];
    for (int y = 0; y < height; y++) {
      for (int i = 0; !binary && i < width * channels; i++) {
        rows[i % channels][i / channels] = nextNumber();
      }
      for (int channel = 0; channel < channels; channel++) {
        if (binary) {
          int offset = (int) (position + 1 + y * rowBytes);
          format.readRow(data, offset, channel, channels, rows[channel]);
        }
        picture.putRow(channel, 0, y, rows[channel]);
      }
    }
    return picture.build(channels, true);
  }

  private int nextNumber() {
    skipBlanksAndComments();
    int start = position;
    int value = 0;
    while (position < bytes.length && bytes[position] >= '0' && bytes[position] <= '9') {
      value = 10 * value + bytes[position++] - '0';
    }
    if (position == start || position - start > MAX_DIGITS) {
      throw file.damaged("a number is expected at byte " + start);
    }
    return value;
  }

  private void skipBlanksAndComments() {
    for (boolean inComment = false; position < bytes.length; position++) {
      byte next = bytes[position];
      inComment = next == '#' || (inComment && next != '\n' && next != '\r');
      if (!inComment && !Character.isWhitespace(next)) {
        return;
      }
    }
    throw file.truncated();
  }
}
