package retinamontage.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.stream.Collectors;

/** The viewer's modules joined into one script, since a page may load none. */
final class ViewerScript {
  /** Each imports only from those before it, and no two declare one name. */
  private static final String[] MODULES = {
    "sphere",
    "view",
    "sheet",
    "scene",
    "surface",
    "readout",
    "drawing",
    "camera",
    "layers",
    "gestures",
    "viewer"
  };

  /** How each of the imports ends, which stand first in a module. */
  private static final String IMPORT_END = ".js\";";

  static final Html TEXT = new Html(joined());

  /** By which the page's content security policy allows this script and no other. */
  static final String HASH = hashOf(TEXT.toString());

  private ViewerScript() {}

  /** Only has the class initialised. */
  static void load() {}

  private static String joined() {
    StringBuilder text = new StringBuilder();
    for (String module : MODULES) {
      String source = read(module);
      int imports = source.lastIndexOf(IMPORT_END);
      text.append(source, imports < 0 ? 0 : imports + IMPORT_END.length(), source.length());
    }
    return text.toString().replace("\nexport ", "\n");
  }

  private static String read(String module) {
    try (BufferedReader source = new BufferedReader(Html.resource("viewer/" + module + ".js"))) {
      return source.lines().collect(Collectors.joining("\n", "", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hashOf(String text) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
