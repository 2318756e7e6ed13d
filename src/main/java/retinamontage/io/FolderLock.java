package retinamontage.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;

/**
 * The operating system's lock on a file in an output folder's hidden subfolder. It ends with the
 * process, however that ends. Closing it removes the file, and the folders that were made for it.
 */
public final class FolderLock implements AutoCloseable {
  /** The subfolder for records, locks and unfinished files. */
  public static final String HIDDEN = ".retina-montage";

  /** Another run may remove an empty folder on the way to ours just after we have seen it. */
  private static final int MAX_TRIES = 20;

  /** POSIX ends a process's lock when any of its channels to the file closes: never open two. */
  private static final Set<Path> HELD = new HashSet<>();

  private final Path file;
  private final FileChannel channel;

  /** The folders that go if they end up empty, the innermost first. */
  private final List<Path> temporary;

  private FolderLock(Path file, FileChannel channel, List<Path> temporary) {
    this.file = file;
    this.channel = channel;
    this.temporary = temporary;
  }

  /** Locks the file of that path from the hidden subfolder, or throws if another run has it. */
  public static FolderLock take(Path folder, String name) {
    checkWritable(folder);
    Path file = folder.toAbsolutePath().resolve(HIDDEN).resolve(name);
    List<Path> temporary = temporaryFolders(folder.toAbsolutePath(), file);
    try {
      synchronized (HELD) {
        return take(folder, file, temporary);
      }
    } catch (IOException e) {
      removeIfEmpty(temporary);
      throw OutputFolder.notWritten(folder, e);
    }
  }

  private static FolderLock take(Path folder, Path file, List<Path> temporary) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        Path real =
            Files.createDirectories(file.resolveSibling(""))
                .toRealPath()
                .resolve(file.getFileName());
        FileChannel channel = HELD.contains(real) ? null : locked(real);
        if (channel == null) {
          throw inUse(folder);
        }
        HELD.add(real);
        return new FolderLock(real, channel, temporary);
      } catch (NoSuchFileException
          | FileAlreadyExistsException
          | AccessDeniedException removedMeanwhile) {
        // Windows denies access to a file that is being deleted.
        if (tries == MAX_TRIES) {
          throw removedMeanwhile;
        }
      }
    }
  }

  private static List<Path> temporaryFolders(Path folder, Path file) {
    List<Path> folders = new ArrayList<>();
    for (Path step = file.getParent(); step != null; step = step.getParent()) {
      boolean hidden = step.getNameCount() > folder.getNameCount();
      if (hidden && Files.isSymbolicLink(step)) {
        throw new InputException(step + " is a link, which may lead out of the folder. Remove it.");
      }
      if (hidden || !Files.exists(step, LinkOption.NOFOLLOW_LINKS)) {
        folders.add(step);
      }
    }
    return folders;
  }

  /** A lock on a file that its last holder has deleted meanwhile would exclude nobody. */
  private static @Nullable FileChannel locked(Path file) throws IOException {
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      Files.createFile(file);
    }
    Object before = identity(file);
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
    boolean held = false;
    try {
      held = tryLock(channel, false) && Objects.equals(before, identity(file));
      return held ? channel : null;
    } finally {
      if (!held) {
        channel.close();
      }
    }
  }

  private static @Nullable Object identity(Path file) throws IOException {
    return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
  }

  /** Some clusters mount their disks without locks, and work must go on there. */
  private static boolean tryLock(FileChannel channel, boolean shared) {
    try {
      return channel.tryLock(0, Long.MAX_VALUE, shared) != null;
    } catch (IOException noLocksHere) {
      return true;
    }
  }

  /** Whether a live run holds the lock of that file. */
  public static boolean isHeld(Path file) {
    synchronized (HELD) {
      try {
        if (HELD.contains(file.toRealPath())) {
          return true;
        }
        try (FileChannel channel = FileChannel.open(file)) {
          return !tryLock(channel, true);
        }
      } catch (IOException endedMeanwhile) {
        return false;
      }
    }
  }

  /** Another run holds the lock. */
  public static final class InUse extends InputException {
    private static final long serialVersionUID = 1L;

    private InUse(Path folder) {
      super(
          "Another run is writing to "
              + folder
              + ". Wait until it has ended, or choose another output folder.");
    }
  }

  public static InputException inUse(Path folder) {
    return new InUse(folder);
  }

  private static void removeIfEmpty(List<Path> folders) {
    for (Path folder : folders) {
      if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS) && !folder.toFile().delete()) {
        return;
      }
    }
  }

  @Override
  public void close() {
    synchronized (HELD) {
      try {
        try {
          Files.deleteIfExists(file);
        } finally {
          HELD.remove(file);
          channel.close();
        }
        removeIfEmpty(temporary);
      } catch (IOException e) {
        throw OutputFolder.notWritten(file, e);
      }
    }
  }

  private static void checkWritable(Path folder) {
    Path nearest = folder.toAbsolutePath();
    while (!Files.exists(nearest, LinkOption.NOFOLLOW_LINKS) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    if (!Files.isDirectory(nearest)) {
      throw new InputException(nearest + " is not a folder. Choose another output folder.");
    }
    if (!Files.isWritable(nearest)) {
      throw new InputException(nearest + " is read-only. Choose another output folder.");
    }
  }
}
