package retinamontage.io.image;

import com.sun.media.imageioimpl.plugins.jpeg2000.J2KImageReadParamJava;
import java.awt.Point;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import jj2000.j2k.codestream.HeaderInfo;
import jj2000.j2k.codestream.reader.BitstreamReaderAgent;
import jj2000.j2k.codestream.reader.HeaderDecoder;
import jj2000.j2k.decoder.DecoderSpecs;
import jj2000.j2k.image.BlkImgDataSrc;
import jj2000.j2k.image.DataBlk;
import jj2000.j2k.image.DataBlkInt;
import jj2000.j2k.image.ImgDataConverter;
import jj2000.j2k.image.invcomptransf.InvCompTransf;
import jj2000.j2k.io.RandomAccessIO;
import jj2000.j2k.quantization.dequantizer.CBlkQuantDataSrcDec;
import jj2000.j2k.util.FacilityManager;
import jj2000.j2k.util.ISRandomAccessIO;
import jj2000.j2k.util.MsgLogger;
import jj2000.j2k.wavelet.synthesis.InverseWT;
import retinamontage.io.InputFile;

/**
 * Runs the JPEG 2000 reference decoder, which Fiji ships in ome-jai. No other class names that
 * library, so it is loaded only for a file that needs it. Its ImageIO reader is passed by, as that
 * needs a colour model for every kind of sample.
 */
final class Jj2000 implements MsgLogger {
  /** Warnings on markers that only help to seek or to display. All others tell of lost data. */
  private static final Pattern HARMLESS = Pattern.compile("\\b(PL[MT]|CRG|COM) marker");

  private boolean complained;

  private Jj2000() {}

  /** Fills the picture, which has the codestream's size and components. */
  static void decode(InputFile file, byte[] codestream, PictureBuilder picture) throws IOException {
    Jj2000 log = new Jj2000();
    MsgLogger previous = FacilityManager.getMsgLogger();
    FacilityManager.registerMsgLogger(Thread.currentThread(), log);
    try {
      decode(codestream, picture);
    } catch (VirtualMachineError | LinkageError notTheFilesFault) {
      throw notTheFilesFault;
    } catch (Error howTheLibraryRefuses) {
      throw new IOException(howTheLibraryRefuses);
    } finally {
      FacilityManager.registerMsgLogger(Thread.currentThread(), previous);
    }
    if (log.complained) {
      throw file.damaged("its JPEG 2000 data are truncated or corrupt");
    }
  }

  private static void decode(byte[] codestream, PictureBuilder picture) throws IOException {
    RandomAccessIO in = new Codestream(codestream);
    J2KImageReadParamJava options = new J2KImageReadParamJava();
    options.setNoROIDescaling(false);
    HeaderInfo info = new HeaderInfo();
    HeaderDecoder header = new HeaderDecoder(in, options, info);
    DecoderSpecs specs = header.getDecoderSpecs();
    int[] bits =
        IntStream.range(0, header.getNumComps()).map(header::getOriginalBitDepth).toArray();
    BitstreamReaderAgent packets =
        BitstreamReaderAgent.createInstance(in, header, options, specs, false, info);
    CBlkQuantDataSrcDec blocks =
        header.createROIDeScaler(header.createEntropyDecoder(packets, options), options, specs);
    InverseWT wavelets =
        InverseWT.createInstance(header.createDequantizer(blocks, bits, specs), specs);
    wavelets.setImgResLevel(packets.getImgRes());
    BlkImgDataSrc samples = new InvCompTransf(new ImgDataConverter(wavelets, 0), specs, bits);
    Point tiles = samples.getNumTiles(null);
    for (int tile = 0; tile < tiles.x * tiles.y; tile++) {
      samples.setTile(tile % tiles.x, tile / tiles.x);
      copyTile(samples, header, picture);
    }
  }

  private static void copyTile(
      BlkImgDataSrc samples, HeaderDecoder header, PictureBuilder picture) {
    int left = samples.getCompULX(0) - header.getImgULX();
    int top = samples.getCompULY(0) - header.getImgULY();
    int half = 1 << (header.getOriginalBitDepth(0) - 1);
    int offset = header.isOriginalSigned(0) ? 0 : half;
    float[] row = new float[samples.getTileCompWidth(samples.getTileIdx(), 0)];
    for (int y = 0; y < samples.getTileCompHeight(samples.getTileIdx(), 0); y++) {
      for (int component = 0; component < header.getNumComps(); component++) {
        DataBlk block = samples.getInternCompData(new DataBlkInt(0, y, row.length, 1), component);
        int[] values = (int[]) block.getData();
        for (int x = 0; x < row.length; x++) {
          row[x] = (float) (Math.max(-half, Math.min(half - 1, values[block.offset + x])) + offset);
        }
        picture.putRow(component, left, top + y, row);
      }
    }
  }

  @Override
  public void printmsg(int severity, String message) {
    complained |= severity >= WARNING && !HARMLESS.matcher(message).find();
  }

  @Override
  public void println(String text, int firstIndent, int indent) {}

  @Override
  public void flush() {}

  /** Ends with an unchecked exception, as the library prints a stack trace for a checked one. */
  private static final class Codestream extends ISRandomAccessIO {
    private final int size;

    Codestream(byte[] bytes) {
      super(new ByteArrayInputStream(bytes), bytes.length + 1, 1, Integer.MAX_VALUE);
      size = bytes.length;
    }

    @Override
    public void seek(int offset) throws IOException {
      require(offset);
      super.seek(offset);
    }

    @Override
    public int read() throws IOException {
      require(getPos() + 1L);
      return super.read();
    }

    @Override
    public void readFully(byte[] target, int offset, int length) throws IOException {
      require((long) getPos() + length);
      super.readFully(target, offset, length);
    }

    private void require(long end) {
      if (end < 0 || end > size) {
        throw new UncheckedIOException(new EOFException());
      }
    }
  }
}
