package retinamontage.report;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Scanner;
import java.util.regex.Pattern;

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

  private static final Pattern LINKAGE = Pattern.compile("(?m)^(import [^;]*;|export )");

  static final Html TEXT = new Html(joined());

  /** By which the page's content security policy allows this script and no other. */
  static final String HASH = hashOf(TEXT.toString());

  private ViewerScript() {}

  private static String joined() {
    StringBuilder text = new StringBuilder();
    for (String module : MODULES) {
      try (Scanner source =
          new Scanner(
              ViewerScript.class.getResourceAsStream("viewer/" + module + ".js"), "UTF-8")) {
        text.append(source.useDelimiter("\\A").next());
      }
    }
    return LINKAGE.matcher(text).replaceAll("");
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
