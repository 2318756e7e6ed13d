package retinamontage.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import retinamontage.core.Progress;

/**
 * A transaction on a set of files, whose lock the caller holds. New files are written out of sight
 * and listed in a journal, the old ones are moved aside, and the new ones moved in. Renaming the
 * journal to the record commits. Until then {@link #close} undoes all, also for a killed run.
 */
final class OutputTransaction implements AutoCloseable {
  /** A montage's rows are each longer than the usual buffer, and would each be a system call. */
  private static final int BUFFER_BYTES = 1 << 18;

  private final OutputSet set;
  private final Path incoming;
  private final Path outgoing;
  private final Path journal;
  private final Map<String, String> checksums = new ConcurrentHashMap<>();

  OutputTransaction(OutputSet set) {
    this.set = set;
    incoming = set.hidden("new");
    outgoing = set.hidden("old");
    journal = set.hidden("journal");
  }

  /** Writes one file; several threads may do so at once. */
  void write(String name, FileContent content) {
    try {
      checksums.put(name, OutputRecord.checksum(save(staged(incoming, name), content)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path save(Path file, FileContent content) throws IOException {
    Files.createDirectories(file.resolveSibling(""));
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES)) {
      content.writeTo(out);
    }
    return file;
  }

  /** Takes the replaced files away, last first, and brings the written ones in, first first. */
  void publish(List<String> written, List<String> replaced, Progress progress) throws IOException {
    Map<String, String> ordered = new LinkedHashMap<>();
    written.forEach(name -> ordered.put(name, checksums.getOrDefault(name, "")));
    Path draft = save(incoming.resolve("record"), new OutputRecord(ordered));
    Files.move(draft, journal, StandardCopyOption.ATOMIC_MOVE);
    for (String name : reversed(replaced)) {
      progress.checkCancelled();
      move(set.folder.resolve(name), staged(outgoing, name));
    }
    for (String name : written) {
      progress.checkCancelled();
      move(staged(incoming, name), set.folder.resolve(name));
    }
    progress.checkCancelled();
    Files.move(journal, set.recordFile(), StandardCopyOption.ATOMIC_MOVE);
    removeEmptiedSubfolders(replaced);
  }

  /** Each step leaves a state from which it can start again. */
  private void rollBack() throws IOException {
    OutputRecord unfinished = OutputRecord.read(journal, set.isPossible);
    for (String name : reversed(unfinished.names())) {
      if (!Files.exists(staged(incoming, name)) && unfinished.isUnchanged(set.folder, name)) {
        move(set.folder.resolve(name), staged(incoming, name));
      }
    }
    removeEmptiedSubfolders(unfinished.names());
    for (String name : set.record().names()) {
      if (Files.exists(staged(outgoing, name)) && OutputFolder.isFree(set.folder, name)) {
        move(staged(outgoing, name), set.folder.resolve(name));
      }
    }
    Files.delete(journal);
  }

  private void removeEmptiedSubfolders(List<String> names) throws IOException {
    for (String name : ResultFile.SUBFOLDERS) {
      Path subfolder = set.folder.resolve(name);
      if (names.stream().anyMatch(file -> file.startsWith(name + "/"))
          && Files.isDirectory(subfolder, LinkOption.NOFOLLOW_LINKS)
          && FilePaths.list(subfolder).isEmpty()) {
        Files.delete(subfolder);
      }
    }
  }

  /** Files of subfolders wait beside the others. */
  private static Path staged(Path hidden, String name) {
    return hidden.resolve(name.replace('/', '-'));
  }

  /** Unlike an atomic move, which is the same renaming, it refuses to replace a file. */
  private static void move(Path from, Path to) throws IOException {
    Path parent = to.toAbsolutePath().resolveSibling("");
    if (!Files.isDirectory(parent)) {
      Files.createDirectory(parent);
    }
    try {
      Files.move(from, to);
    } catch (FileSystemException perhapsOpen) {
      OpenFiles.awaitClosed(Collections.singletonList(from));
      Files.move(from, to);
    }
  }

  private static List<String> reversed(List<String> names) {
    List<String> reversed = new ArrayList<>(names);
    Collections.reverse(reversed);
    return reversed;
  }

  private static void clear(Path hidden) throws IOException {
    if (Files.isDirectory(hidden, LinkOption.NOFOLLOW_LINKS)) {
      for (Path file : FilePaths.list(hidden)) {
        Files.delete(file);
      }
      Files.delete(hidden);
    }
  }

  @Override
  public void close() throws IOException {
    for (Path hidden : new Path[] {incoming, outgoing}) {
      if (Files.isSymbolicLink(hidden)) {
        Files.delete(hidden);
      }
    }
    if (Files.exists(journal, LinkOption.NOFOLLOW_LINKS)) {
      rollBack();
    }
    clear(incoming);
    clear(outgoing);
  }
}
