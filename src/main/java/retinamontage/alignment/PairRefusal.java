package retinamontage.alignment;

import java.util.List;
import retinamontage.core.Finding;
import retinamontage.matching.Matching;

/** Says why a field matches no other, and what to do. */
final class PairRefusal {
  /** A mask that leaves less of a field is the likeliest cause of a refusal. */
  private static final double MIN_HARMLESS_MASK_SHARE = 0.6;

  private final String name;
  private final List<PreparedField> pair;
  private final Verdict failure;

  /** Of the field with that name, after the last fit of the pair that chance does not explain. */
  PairRefusal(String name, List<PreparedField> pair, Verdict failure) {
    this.name = name;
    this.pair = pair;
    this.failure = failure;
  }

  /** Where there were only the user's landmarks to go by. */
  Finding byClicks(Matching.Outcome outcome) {
    return because(
        (pair.stream().anyMatch(PreparedField::hasPixels) ? "one image is blank or tiny, and " : "")
            + (failure.failed() ? failure.reason + "." : ofClicks(outcome)));
  }

  private static String ofClicks(Matching.Outcome outcome) {
    String end = ", or list them in partner order and use the paired option.";
    switch (outcome) {
      case IN_A_LINE:
        return "the landmarks lie in a line. Click more landmarks to either side of it" + end;
      case AMBIGUOUS:
        return "the landmarks fit together in more than one way. Click more, in no regular pattern"
            + end;
      default:
        return "too few landmarks agree to tell them from chance. Click more landmarks that both"
            + " images show (six or more, well spread)"
            + end;
    }
  }

  Finding mirrored() {
    return because("one is a mirror image of the other. Flip the one that was reversed.");
  }

  Finding underPattern() {
    return because(
        "a sensor's pattern lies at the same pixels of both, and hides how the retina moves"
            + " under it. Correct them by a dark or flat frame, or click six or more landmarks that"
            + " both show.");
  }

  /** Where the pixels were searched, less a sensor's pattern or marks if those were found. */
  Finding byPixels(boolean lackPattern, boolean lackMarks) {
    for (PreparedField field : pair) {
      double kept = field.texture().keptShare();
      if (kept < MIN_HARMLESS_MASK_SHARE) {
        return because(
            "the mask or area selection of "
                + field.name
                + " leaves "
                + Math.max(1, Math.round(100 * kept))
                + " % of its field, and no match was found in that. Enlarge it, or remove it"
                + " (in Fiji: Edit > Selection > Select None).");
      }
    }
    String marks =
        (lackPattern ? "without the sensor's pattern that both show, " : "")
            + (lackMarks ? "without the marks that both carry, " : "");
    if (failure.failed()) {
      String text =
          marks
              + "their landmarks fit together, but "
              + failure.reason
              + ". Check that they show the same eye.";
      return because(text)
          .advising(text + " To go by clicked landmarks alone, use the geometry-only option.");
    }
    String text =
        marks
            + "their vessels agree no better than chance. Check that they show the same eye and overlap";
    return because(text + ".")
        .advising(text + "; if they do, click six or more landmarks that both show.");
  }

  private Finding because(String text) {
    return Finding.leftOut("unmatched", text, name);
  }
}
