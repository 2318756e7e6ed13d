package retinamontage.io.image;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import retinamontage.core.InputException;
import retinamontage.io.InputFile;

/** The image formats that are not read, known by their first bytes so that a message can help. */
enum ForeignFormat {
  WEBP("a WebP image", "RIFF....WEBP"),
  CAMERA_RAW(
      "a camera raw file",
      // Canon's three, Olympus, Panasonic, Fujifilm, Sigma and Minolta.
      "....ftypcrx |II\\*\\x00....CR|II....HEAPCCDR|IIR[OS]|MMOR|IIU\\x00|FUJIFILMCCD-RAW|FOVb"
          + "|\\x00MRM"),
  AVIF("an AVIF image", "....ftyp(....)*?avi[fs]"),
  HEIC("a HEIC image", "....ftyp(hei[cxms]|hev[cxms]|m[is]f1)"),
  JPEG_2000("a JPEG 2000 image", "....jP  \\r\\n|\\xff\\x4f\\xff\\x51"),
  JPEG_XL("a JPEG XL image", "....JXL \\r\\n|\\xff\\x0a");

  private static final int SIGNATURE_BYTES = 32;

  // The photometric interpretations of a sensor's samples (TIFF/EP, and DNG 1.4).
  private static final int COLOUR_FILTER_ARRAY = 32_803;
  private static final int LINEAR_RAW = 34_892;

  /** Raw files keep their samples among the first few images below the first page. */
  private static final int MAX_SUB_IMAGES = 8;

  private final String description;
  private final Pattern signature;

  ForeignFormat(String description, String signature) {
    this.description = description;
    this.signature = Pattern.compile(signature, Pattern.DOTALL);
  }

  /** Refuses a file that starts as one of these formats does. */
  static void refuse(InputFile file) throws IOException {
    byte[] start = file.read(0, Math.min(file.size(), SIGNATURE_BYTES)).array();
    String text = new String(start, StandardCharsets.ISO_8859_1);
    for (ForeignFormat format : values()) {
      if (format.signature.matcher(text).lookingAt()) {
        throw format.refusal(file);
      }
    }
  }

  /** Refuses a raw file in TIFF's form, such as DNG, NEF or ARW, whose first page is a preview. */
  static void refuseRaw(InputFile file, TiffDirectory firstPage) throws IOException {
    List<TiffDirectory> images = new ArrayList<>(firstPage.subImages(MAX_SUB_IMAGES));
    images.add(firstPage);
    for (TiffDirectory image : images) {
      int photometric = image.number(TiffTags.PHOTOMETRIC, 0);
      if (image.has(TiffTags.DNG_VERSION)
          || photometric == COLOUR_FILTER_ARRAY
          || photometric == LINEAR_RAW) {
        throw CAMERA_RAW.refusal(file);
      }
    }
  }

  private InputException refusal(InputFile file) {
    String advice =
        this == CAMERA_RAW
            ? "Develop it in the camera's software, and save it as TIFF or PNG."
            : "Save it as PNG or TIFF.";
    return new InputException(
        file.name() + " is " + description + ", which cannot be read. " + advice);
  }
}
