package retinamontage.simulation;

import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.OS;

/** Symbolic links, which Windows grants only to some users, and Wine only pretends to make. */
public final class Links {
  private Links() {}

  /** Makes the link, or skips the rest of the test. */
  public static Path create(Path link, Path target) throws IOException {
    try {
      Files.createSymbolicLink(link, target);
    } catch (FileSystemException e) {
      if (OS.WINDOWS.isCurrentOs()) {
        abort("No links here: " + e.getMessage());
      }
      throw e;
    }
    assumeTrue(Files.isSymbolicLink(link), "No links here");
    return link;
  }
}
