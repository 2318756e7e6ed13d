package retinamontage.field;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import retinamontage.core.Lists;
import retinamontage.io.KeptRun;
import retinamontage.io.RunRecord;
import retinamontage.registration.MontageCanvas;

/** Gives every input a name of its own. */
public final class FieldNames {
  private static final int MAX_LISTED = 3;

  private FieldNames() {}

  /** The names, with a repeated or reserved one numbered: "a.tif" becomes "a-2.tif". */
  public static List<String> distinct(List<String> names) {
    Set<String> taken = new HashSet<>(names);
    Set<String> given = new HashSet<>();
    given.add(MontageCanvas.NAME);
    List<String> distinct = new ArrayList<>();
    for (String name : names) {
      distinct.add(given.add(name) ? name : numbered(name, taken));
    }
    return distinct;
  }

  /** What the results of a run have called its images. */
  public static List<String> of(RunRecord run) {
    List<String> names = distinct(Lists.map(run.images, image -> image.file));
    for (int i = 0; i < names.size(); i++) {
      names.set(i, run.images.get(i).settings.getOrDefault(KeptRun.NAME, names.get(i)));
    }
    return names;
  }

  /** The first few names for a sentence, and a count of the rest. */
  public static String listed(List<String> names) {
    int shown = names.size() > MAX_LISTED + 1 ? MAX_LISTED : names.size();
    return String.join(", ", names.subList(0, shown))
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }

  private static String numbered(String name, Set<String> taken) {
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    for (int number = 2; ; number++) {
      String candidate = name.substring(0, dot) + "-" + number + name.substring(dot);
      if (taken.add(candidate)) {
        return candidate;
      }
    }
  }
}
