package retinamontage.io.image;

import java.util.Arrays;
import retinamontage.core.InputException;

/**
 * How a DICOM file stores its pixels: the transfer syntaxes that are read (PS3.6 table A-1).
 *
 * <p>JPEG-LS is not among them, for want of a decoder in pure Java. Those of dcm4che and JAI call
 * native code, which one jar cannot bring to every platform.
 */
enum DicomSyntax {
  IMPLICIT("", ""),
  EXPLICIT("\\.1", ""),
  BIG_ENDIAN("\\.2", ""),
  JPEG("\\.4\\.5[0135]", JpegDecoder.SIGNATURE),
  LOSSLESS_JPEG("\\.4\\.(57|70)", JpegDecoder.SIGNATURE),
  JPEG_2000("\\.4\\.9[01]", Jpeg2000Decoder.SIGNATURE),
  RLE("\\.5", ImageFormats.NO_SIGNATURE);

  private static final String ROOT = "1\\.2\\.840\\.10008\\.1\\.2";

  /** The endings of other syntaxes, each with its name and the program of DCMTK that undoes it. */
  private static final String[][] REFUSED = {
    {"\\.1\\.99", "Deflate", "dcmconv +te"},
    {"\\.4\\.8[01]", "JPEG-LS", "dcmdjpls"},
    {"\\.4\\.9[23]", "part 2 of JPEG 2000", ""},
    {"\\.4\\.20[1-3]", "high-throughput JPEG 2000", ""},
    {"\\.4\\.11[0-2]", "JPEG XL", ""},
    {"\\.4\\.10[0-8](\\.1)?", "a video codec", ""}
  };

  private final String ending;

  /** A regular expression for the first bytes of a compressed frame. */
  final String signature;

  DicomSyntax(String ending, String signature) {
    this.ending = ending;
    this.signature = signature;
  }

  /**
   * The syntax with this UID.
   *
   * @throws InputException if it is not read
   */
  static DicomSyntax of(String uid, String file) {
    for (DicomSyntax syntax : values()) {
      if (uid.matches(ROOT + syntax.ending)) {
        return syntax;
      }
    }
    String[] known =
        Arrays.stream(REFUSED)
            .filter(other -> uid.matches(ROOT + other[0]))
            .findFirst()
            .orElse(new String[] {"", "a private or retired method", ""});
    throw InputException.format(
        "%s is DICOM compressed with %s, which is not supported. Export it uncompressed%s.",
        file, known[1], known[2].isEmpty() ? "" : ", or convert it with DCMTK's " + known[2]);
  }

  boolean isCompressed() {
    return !signature.isEmpty();
  }
}
