package retinamontage.io;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import retinamontage.core.InputException;

/**
 * The folders around one, the nearest first. A step into a folder that is named like one on the way
 * to the results is free, so from {@code out/p7/OD} the search reaches {@code study/p7/OD} before
 * any other eye.
 */
public final class NearbyFolders {
  private static final int MAX_STEPS = 4;
  private static final int MAX_FOLDERS = 1000;

  private final Set<String> freeNames = new HashSet<>();
  private final List<Deque<Path>> bySteps = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();

  private NearbyFolders(Path results) {
    results.forEach(name -> freeNames.add(name.toString()));
    for (int steps = 0; steps <= MAX_STEPS; steps++) {
      bySteps.add(new ArrayDeque<>());
    }
  }

  /** Those around the results or, if the user has named a folder, that one and those within it. */
  public static List<Path> of(Path results, Optional<Path> named) {
    Path absolute = results.toAbsolutePath().normalize();
    NearbyFolders search = new NearbyFolders(absolute);
    search.add(named.orElse(absolute), 0);
    Path above = named.isPresent() ? null : absolute.getParent();
    for (int up = 1; up <= MAX_STEPS && above != null && above.getNameCount() > 0; up++) {
      search.add(above, Math.min(up, MAX_STEPS - 1));
      above = above.getParent();
    }
    return search.walk();
  }

  private List<Path> walk() {
    List<Path> found = new ArrayList<>();
    for (int steps = 0; steps <= MAX_STEPS; steps++) {
      Deque<Path> open = bySteps.get(steps);
      while (!open.isEmpty() && found.size() < MAX_FOLDERS) {
        Path folder = open.remove();
        found.add(folder);
        for (Path child : subfolders(folder)) {
          add(child, freeNames.contains(FilePaths.name(child)) ? steps : steps + 1);
        }
      }
    }
    return found;
  }

  private void add(Path folder, int steps) {
    if (steps <= MAX_STEPS && seen.add(folder)) {
      bySteps.get(steps).add(folder);
    }
  }

  private static List<Path> subfolders(Path folder) {
    try {
      return FilePaths.list(
          folder,
          child ->
              !FilePaths.name(child).startsWith(".")
                  && Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS));
    } catch (InputException unreadable) {
      return Collections.emptyList();
    }
  }
}
