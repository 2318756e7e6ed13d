package retinamontage.option;

import java.nio.file.Path;
import java.util.List;

/** What can be stated when lesions are measured over visits. None is stored. */
public final class LesionOptions {
  public static final Option<String> TIMES =
      Option.ofText("times")
          .taking("LIST")
          .help(
              "A time for each visit, like \"0, 6 months, 1 year\", or dates like 2024-03-31. Default: those that were stored.");
  public static final Option<String> NO_LESION =
      Option.ofText("no-lesion")
          .taking("LIST")
          .help(
              "The numbers or names of the visits that have no lesion, with commas between them.");
  public static final Option<Boolean> LESIONS =
      Option.ofSwitch("lesions")
          .help("Give a row for each lesion and visit, in place of the totals.");
  public static final Option<Path> PROPOSE =
      Option.ofPath("propose")
          .idleWith(Arguments.OUTPUT, LESIONS, TIMES, NO_LESION)
          .help(
              "Measure nothing, and write outlines to correct to this .zip: one for each point among the ROIs, and those of each later visit that has none.");

  /** As {@code measure} has them. */
  public static final List<Option<?>> OF_SERIES =
      Options.group(
          TIMES.needsOneOf(Options.SERIES),
          NO_LESION.needsOneOf(Options.SERIES),
          LESIONS.needsOneOf(Options.SERIES),
          PROPOSE.needsOneOf(Options.SERIES));

  private LesionOptions() {}
}
