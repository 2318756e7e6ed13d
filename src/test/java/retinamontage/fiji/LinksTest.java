package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every link in the pages, and every mention of a page in the code, leads somewhere. */
class LinksTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)");

  /** A page by its path, or by its name alone as a Help button gives it. */
  private static final Pattern MENTION =
      Pattern.compile("(?:docs/|Manual\\.show\\(\")([\\w-]+\\.md(?:#[\\w-]+)?)");

  private static final Path DOCS = Path.of("docs");

  @Test
  void thePagesLinkToFilesAndHeadingsThatExist() throws IOException {
    List<Path> pages = files(1, ".", "docs", "test-images");
    pages.removeIf(file -> !file.toString().endsWith(".md"));
    List<String> broken = new ArrayList<>();
    pages.forEach(page -> broken.addAll(broken(page, LINK, page)));
    assertEquals(List.of(), broken);
  }

  @Test
  void theCodeNamesPagesAndHeadingsThatExist() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path file : files(Integer.MAX_VALUE, "src/main", "src/test/java", "macros", ".ci")) {
      broken.addAll(broken(file, MENTION, DOCS.resolve("fiji.md")));
    }
    assertEquals(List.of(), broken);
  }

  @Test
  void aMissingFileOrHeadingIsFound() {
    Path page = DOCS.resolve("fiji.md");
    assertEquals(
        List.of("#dialogs", "../README.md#limits"),
        Stream.of("#dialogs", "#dialog", "none.md", "../README.md#limits", "../README.md#dialogs")
            .filter(link -> leadsSomewhere(page, link))
            .toList());
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    String readme = text(Path.of("README.md"));
    List<String> unlisted =
        files(1, "docs").stream()
            .map(file -> file.getFileName().toString())
            .filter(name -> name.endsWith(".md") && !readme.contains("(docs/" + name + ")"))
            .toList();
    assertEquals(List.of(), unlisted);
  }

  private static List<String> broken(Path file, Pattern links, Path from) {
    return links
        .matcher(text(file))
        .results()
        .filter(link -> !leadsSomewhere(from, link.group(1)))
        .map(link -> file + ": " + link.group(1))
        .toList();
  }

  private static boolean leadsSomewhere(Path from, String link) {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? from : from.resolveSibling(parts[0]);
    return Files.exists(target)
        && (parts.length == 1
            || Manual.toHtml(text(target)).contains("<a name=\"" + parts[1] + "\">"));
  }

  private static List<Path> files(int depth, String... folders) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String folder : folders) {
      try (Stream<Path> found = Files.walk(Path.of(folder), depth)) {
        found.filter(Files::isRegularFile).forEach(files::add);
      }
    }
    assertFalse(files.isEmpty());
    return files;
  }

  /** Binary files pass as nonsense. */
  private static String text(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
