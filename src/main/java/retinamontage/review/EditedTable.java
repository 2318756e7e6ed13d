package retinamontage.review;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.io.Destination;
import retinamontage.registration.Correspondence;
import retinamontage.registration.Edits;
import retinamontage.run.Rendering;

/** Reads a changed copy of a fit's pairs as the edits that a review would have made. */
public final class EditedTable {
  private EditedTable() {}

  /** Fits with those edits, and saves as a review does. */
  public static Rendering refit(
      Rendering earlier, List<Correspondence> rows, Destination output, Progress progress) {
    Optional<ReviewFolder> folder =
        output.path().map(path -> new ReviewFolder(path, output.overwrite));
    EditedFit fit = new EditedFit(earlier);
    List<Correspondence> before = withoutCarried(earlier.registered.pairs());
    List<Correspondence> after = withoutCarried(rows);
    Set<List<String>> links = new LinkedHashSet<>();
    Stream.concat(before.stream(), after.stream())
        .forEach(row -> links.add(Edits.link(row.a().image(), row.b().image())));
    for (List<String> link : links) {
      edit(fit, link.get(0), link.get(1), before, after);
    }
    Rendering made = fit.current(progress);
    folder.ifPresent(known -> known.save(made, progress));
    return made;
  }

  private static List<Correspondence> withoutCarried(List<Correspondence> rows) {
    return Lists.filter(rows, row -> !row.isCarried());
  }

  private static void edit(
      EditedFit fit,
      String a,
      String b,
      List<Correspondence> allBefore,
      List<Correspondence> allAfter) {
    ReviewPairs pairs = new ReviewPairs(fit, a, b);
    List<Correspondence> before = Edits.between(allBefore, a, b);
    List<Correspondence> after = Edits.between(allAfter, a, b);
    List<Correspondence> gone = missing(before, after);
    // The search would find the link again, though the user has kept too little of it to hold.
    boolean drops = !gone.isEmpty() && before.size() - gone.size() < Edits.MIN_PAIRS_OF_LINK;
    if (drops) {
      pairs.setDropped(true);
    } else {
      gone.forEach(pairs::delete);
    }
    (drops ? after : missing(after, before))
        .forEach(row -> pairs.add(row.a().pixel(), row.b().pixel()));
  }

  private static List<Correspondence> missing(
      List<Correspondence> rows, List<Correspondence> from) {
    return Lists.filter(rows, row -> !Edits.find(from, row).isPresent());
  }
}
