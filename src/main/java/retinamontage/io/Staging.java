package retinamontage.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * A hidden folder in which files are written before they are renamed into the folder around it.
 * Closing it without publishing leaves the disk as it was.
 */
final class Staging implements AutoCloseable {
  private static final String HIDDEN_NAME = ".retina-montage-partial-";
  private static final String REPLACED_PREFIX = "replaced-";

  private final Path folder;
  private final Path hidden;

  /** The folders that go if they end up empty, the innermost first. */
  private final Deque<Path> created;

  private Staging(Path folder, Path hidden, Deque<Path> created) {
    this.folder = folder;
    this.hidden = hidden;
    this.created = created;
  }

  static Staging in(Path folder) throws IOException {
    Deque<Path> missing = new ArrayDeque<>();
    Path step = folder.toAbsolutePath();
    while (step != null && !Files.exists(step, LinkOption.NOFOLLOW_LINKS)) {
      missing.add(step);
      step = step.getParent();
    }
    try {
      Files.createDirectories(folder);
      return new Staging(folder, createHidden(folder), missing);
    } catch (IOException e) {
      removeIfEmpty(missing);
      throw e;
    }
  }

  /** Numbers the folder, because a random name would cost the start-up of SecureRandom. */
  private static Path createHidden(Path folder) throws IOException {
    int number = 1;
    while (true) {
      try {
        return Files.createDirectory(folder.resolve(HIDDEN_NAME + number));
      } catch (FileAlreadyExistsException taken) {
        number++;
      }
    }
  }

  /** Removes what a killed program left in the folder. No other may be writing there. */
  static void clearAbandoned(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (DirectoryStream<Path> abandoned = Files.newDirectoryStream(folder, HIDDEN_NAME + "*")) {
      for (Path hidden : abandoned) {
        if (Files.isDirectory(hidden, LinkOption.NOFOLLOW_LINKS)) {
          new Staging(folder, hidden, new ArrayDeque<>()).close();
        }
      }
    }
  }

  /** Writes one file; several threads may do so at once. */
  void write(String name, FileContent content) {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(staged(name)))) {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Takes the replaced files away, last first, and brings the written ones in, first first. If a
   * step fails, as on a file that another program has locked, the earlier steps are undone.
   */
  void publish(List<String> written, List<String> replaced) throws IOException {
    Deque<Path[]> done = new ArrayDeque<>();
    try {
      for (int i = replaced.size() - 1; i >= 0; i--) {
        String name = replaced.get(i);
        done.push(rename(folder.resolve(name), staged(REPLACED_PREFIX + name)));
      }
      for (String name : written) {
        if (name.contains("/")) {
          Files.createDirectories(folder.resolve(name).resolveSibling(""));
        }
        done.push(rename(staged(name), folder.resolve(name)));
      }
    } catch (IOException e) {
      for (Path[] move : done) {
        rename(move[1], move[0]);
      }
      throw e;
    }
    created.clear();
    if (replaced.stream().anyMatch(name -> name.contains("/"))) {
      created.add(folder.resolve(ExportFolder.NAME));
    }
  }

  /** Files of the subfolder wait beside the others. */
  private Path staged(String name) {
    return hidden.resolve(name.replace('/', '-'));
  }

  private static Path[] rename(Path from, Path to) throws IOException {
    return new Path[] {from, Files.move(from, to, StandardCopyOption.ATOMIC_MOVE)};
  }

  @Override
  public void close() throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(hidden)) {
      for (Path file : files) {
        Files.delete(file);
      }
    }
    Files.delete(hidden);
    removeIfEmpty(created);
  }

  private static void removeIfEmpty(Deque<Path> folders) {
    for (Path folder : folders) {
      if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS) && !folder.toFile().delete()) {
        return;
      }
    }
  }
}
