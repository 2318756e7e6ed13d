package retinamontage.io.image;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.image.Picture.Depth;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;

/**
 * JPEG 2000 (ITU-T T.800), as a JP2 file or a bare codestream. Its boxes and markers are checked
 * here, so that {@link Jj2000} gets only whole streams of a kind that it decodes rightly.
 */
final class Jpeg2000Decoder {
  static final String SIGNATURE = "....jP  |\\xff\\x4f\\xff\\x51";

  private static final int START_AND_SIZE_MARKERS = 0xff4f_ff51;
  private static final int START_OF_TILE_PART = 0xff90;
  private static final int END_OF_CODESTREAM = 0xffd9;
  private static final int TILE_PART_HEADER_BYTES = 12;
  private static final int PART_COUNT = 11;
  private static final int BOX_HEADER_BYTES = 8;

  // Offsets from the start of the codestream (table A.9).
  private static final int CAPABILITIES = 6;
  private static final int GRID_SIZE = 8;
  private static final int IMAGE_OFFSET = 16;
  private static final int TILE_SIZE = 24;
  private static final int TILE_OFFSET = 32;
  private static final int COMPONENTS = 40;

  private static final int LATER_PARTS = 0xc000;
  private static final int NOT_SUBSAMPLED = 0x0101;

  // The enumerated colour spaces of table I.10.
  private static final int SRGB = 16;
  private static final int SYCC = 18;

  private final InputFile file;
  private int colourSpace = SRGB;
  private final ByteBuffer stream;

  private Jpeg2000Decoder(InputFile file, byte[] bytes) {
    this.file = file;
    ByteBuffer all = ByteBuffer.wrap(bytes);
    try {
      stream = all.getInt(0) == START_AND_SIZE_MARKERS ? all : codestream(all);
      checkComponents();
      checkTileParts();
    } catch (IndexOutOfBoundsException | BufferUnderflowException endOfData) {
      throw file.truncated();
    }
  }

  static SliceDecoder open(InputFile file) throws IOException {
    Jpeg2000Decoder decoder = new Jpeg2000Decoder(file, file.readAll());
    return slice -> decoder.read();
  }

  static Picture decode(InputFile file, byte[] bytes) throws IOException {
    return new Jpeg2000Decoder(file, bytes).read();
  }

  /** Walks the boxes, and into the header's, up to the codestream. */
  private ByteBuffer codestream(ByteBuffer boxes) {
    for (int at = 0; ; ) {
      String type = new String(InputFile.copy(boxes, at + 4, 4), StandardCharsets.ISO_8859_1);
      int stated = boxes.getInt(at);
      int body = at + (stated == 1 ? 2 : 1) * BOX_HEADER_BYTES;
      long length = stated == 1 ? boxes.getLong(at + BOX_HEADER_BYTES) : stated;
      if (type.equals("jp2c")) {
        return ByteBuffer.wrap(InputFile.copy(boxes, body, boxes.capacity() - body));
      }
      if (length < BOX_HEADER_BYTES || length > boxes.capacity() - at - BOX_HEADER_BYTES) {
        throw file.truncated();
      }
      readBox(type, boxes, body);
      at = type.equals("jp2h") ? body : at + (int) length;
    }
  }

  private void readBox(String type, ByteBuffer boxes, int body) {
    if (type.equals("pclr")) {
      throw file.unsupported("JPEG 2000 with a palette");
    } else if (type.equals("colr") && boxes.get(body) == 1) {
      colourSpace = boxes.getInt(body + 3);
      if (colourSpace < SRGB || colourSpace > SYCC) {
        throw file.unsupported("JPEG 2000 colours other than grey, RGB and YCC");
      }
    } else if (type.equals("cdef")) {
      for (int i = 0, at = body + 2; i < boxes.getChar(body); i++, at += 6) {
        if (boxes.getChar(at + 2) == 0 && boxes.getChar(at + 4) != boxes.getChar(at) + 1) {
          throw file.unsupported("JPEG 2000 with its colours in another order");
        }
      }
    }
  }

  private void checkComponents() {
    if (stream.getInt(0) != START_AND_SIZE_MARKERS) {
      throw file.damaged("its JPEG 2000 data have no header");
    }
    if ((stream.getChar(CAPABILITIES) & LATER_PARTS) != 0) {
      throw file.unsupported("high-throughput JPEG 2000, or the extensions of its part 2");
    }
    int form = stream.get(COMPONENTS + 2);
    for (int i = 0, at = COMPONENTS + 2; i < stream.getChar(COMPONENTS); i++, at += 3) {
      if (stream.get(at) != form
          || stream.getChar(at + 1) != NOT_SUBSAMPLED
          || (form & 0x7f) >= Short.SIZE) {
        throw file.unsupported("JPEG 2000 with subsampled or unequal colours, or over 16 bits");
      }
    }
  }

  private Picture read() throws IOException {
    int components = stream.getChar(COMPONENTS);
    int form = stream.get(COMPONENTS + 2);
    int bits = (form & 0x7f) + 1;
    Depth depth = form < 0 ? Depth.FLOAT : bits > Byte.SIZE ? Depth.SHORT : Depth.BYTE;
    long width = extent(0, IMAGE_OFFSET);
    long height = extent(4, IMAGE_OFFSET);
    // The library holds a tile in 32 bits, and a tile may be the whole image.
    Limits.checkImage(file.name(), width, height, components * (depth.bytes() + 4.0));
    file.requireRoomFor((double) width * height * components / Byte.SIZE);
    PictureBuilder picture = new PictureBuilder(file.name(), width, height, components, depth);
    try {
      Jj2000.decode(file, InputFile.copy(stream, 0, stream.capacity()), picture);
    } catch (NoClassDefFoundError noLibrary) {
      throw new InputException(
          file.name() + " is JPEG 2000, which needs ome-jai.jar. Install Bio-Formats in Fiji.",
          noLibrary);
    }
    int colours = components == 2 || components == 4 ? components - 1 : components;
    if (colours < components) {
      picture.applyOpacity(colours, (1 << bits) - 1f);
      picture.markTransparent(colours);
    }
    Picture stored = picture.build(colours, true);
    return colourSpace == SYCC ? YCbCr.toRgb(file, stored) : stored;
  }

  /** The grid's size along an axis, which is 0 or 4, from one of its offsets on. */
  private long extent(int axis, int offset) {
    return (long) stream.getInt(GRID_SIZE + axis) - stream.getInt(offset + axis);
  }

  private double tiles(int axis) {
    return Math.ceil((double) extent(axis, TILE_OFFSET) / stream.getInt(TILE_SIZE + axis));
  }

  /**
   * The library would take a stream that ends early for one of lower quality. It would also drop
   * the parts of a tile beyond their stated number, which some encoders get wrong, so that is
   * mended.
   */
  private void checkTileParts() {
    int at = 2;
    while (stream.getChar(at) != START_OF_TILE_PART) {
      at += 2 + stream.getChar(at + 2);
    }
    Map<Character, List<Integer>> tiles = new HashMap<>();
    while (stream.getChar(at) == START_OF_TILE_PART) {
      tiles.computeIfAbsent(stream.getChar(at + 4), tile -> new ArrayList<>()).add(at);
      int length = stream.getInt(at + 6);
      int next = length == 0 ? lastMarker() : at + length;
      if (next - at < TILE_PART_HEADER_BYTES) {
        throw file.truncated();
      }
      at = next;
    }
    if (stream.getChar(at) != END_OF_CODESTREAM || tiles.size() != tiles(0) * tiles(4)) {
      throw file.truncated();
    }
    for (List<Integer> parts : tiles.values()) {
      for (int part : parts) {
        int stated = stream.get(part + PART_COUNT) & 0xff;
        stream.put(part + PART_COUNT, (byte) Math.max(stated, parts.size()));
      }
    }
  }

  /** The last tile part may state no length, and then runs up to the end marker. */
  private int lastMarker() {
    int at = stream.capacity() - 2;
    while (stream.getChar(at) != END_OF_CODESTREAM) {
      at--;
    }
    return at;
  }
}
