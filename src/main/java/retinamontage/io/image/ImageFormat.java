package retinamontage.io.image;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import retinamontage.core.InputException;
import retinamontage.io.InputFile;
import retinamontage.io.InputFile.Decoder;

/** An entry of {@link ImageFormats}: how files of one format are recognised, and how they open. */
final class ImageFormat {
  /** Signatures are matched against this many bytes: DICOM's preamble and its prefix. */
  static final int SIGNATURE_BYTES = 132;

  /** How messages list it; empty if it is only recognised and refused. */
  final String name;

  /** Accepts files without the signature. Too weak for a folder scan, it is asked last. */
  final Decoder<Boolean> fallback;

  /** Reads the header only, and checks every size in it before allocating. */
  final Decoder<SliceDecoder> opener;

  private final List<String> extensions;
  private final Pattern signature;

  private ImageFormat(
      String name,
      List<String> extensions,
      Pattern signature,
      Decoder<Boolean> fallback,
      Decoder<SliceDecoder> opener) {
    this.name = name;
    this.extensions = extensions;
    this.signature = signature;
    this.fallback = fallback;
    this.opener = opener;
  }

  /**
   * A format that is read.
   *
   * @param extensions in lower case, without the dot, separated by spaces
   * @param signature a regular expression for the first bytes, as Latin-1 text
   */
  static ImageFormat readable(
      String name, String extensions, String signature, Decoder<SliceDecoder> opener) {
    return new ImageFormat(
        name,
        Arrays.asList(extensions.split(" ", -1)),
        Pattern.compile(signature, Pattern.DOTALL),
        file -> false,
        opener);
  }

  /** A format that is only recognised, so that its files are named and never silently skipped. */
  static ImageFormat refused(String kind, String extensions, String signature, String advice) {
    return readable(
        "",
        extensions,
        signature,
        file -> {
          throw refusal(file, kind, advice);
        });
  }

  static InputException refusal(InputFile file, String kind, String advice) {
    return InputException.format("%s is %s, which cannot be read. %s", file.name(), kind, advice);
  }

  /** The same format, which also takes a file that has no format's signature and passes a test. */
  ImageFormat orElse(Decoder<Boolean> test) {
    return new ImageFormat(name, extensions, signature, test, opener);
  }

  boolean isReadable() {
    return !name.isEmpty();
  }

  boolean hasExtension(String fileName) {
    String lowerCase = fileName.toLowerCase(Locale.ROOT);
    return extensions.stream()
        .anyMatch(extension -> !extension.isEmpty() && lowerCase.endsWith("." + extension));
  }

  boolean hasSignature(String head) {
    return signature.matcher(head).lookingAt();
  }
}
