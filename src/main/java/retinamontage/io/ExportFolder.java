package retinamontage.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import retinamontage.core.InputException;

/**
 * The subfolder for results whose names vary. A hidden list in it says which files are ours, so
 * that replacing them never hits a file of the user's. Names here start from the output folder.
 */
final class ExportFolder {
  static final String NAME = "exports";

  private static final String LIST = NAME + "/.retina-montage-exports";
  private static final Pattern PLAIN_NAME = Pattern.compile("\\w[\\w.-]*");

  private ExportFolder() {}

  /** The exports under their names, with their list; nothing if there are none. */
  static Map<String, FileContent> listed(Map<String, FileContent> exports) {
    Map<String, FileContent> files = new LinkedHashMap<>();
    if (!exports.isEmpty()) {
      byte[] list = String.join("\n", exports.keySet()).getBytes(StandardCharsets.US_ASCII);
      files.put(LIST, out -> out.write(list));
    }
    exports.forEach((name, content) -> files.put(NAME + "/" + name, content));
    return files;
  }

  static boolean isOne(Path folder) {
    return folder.endsWith(NAME) && Files.exists(folder.resolveSibling(LIST));
  }

  /** The names that an earlier run listed, and that of the list. */
  static List<String> earlier(Path outputFolder) {
    List<String> names = new ArrayList<>();
    Path list = outputFolder.resolve(LIST);
    if (Files.isRegularFile(list, LinkOption.NOFOLLOW_LINKS)) {
      names.add(LIST);
      try {
        Files.readAllLines(list, StandardCharsets.ISO_8859_1).stream()
            .distinct()
            .filter(name -> PLAIN_NAME.matcher(name).matches())
            .forEach(name -> names.add(NAME + "/" + name));
      } catch (IOException e) {
        throw new InputException(list + " cannot be read. Choose another output folder.", e);
      }
    }
    return names;
  }
}
