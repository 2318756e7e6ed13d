package retinamontage.fiji;

import java.util.Arrays;
import java.util.List;
import org.scijava.MenuPath;

/** The menu in the order of the work: register, review, measure. The rest is in a submenu. */
final class MenuOrder {
  private static final String MENU = "Plugins>" + RetinaCommand.TITLE + ">";
  private static final String SUBMENU = "More";

  /** The commands' names, in the menu's order. */
  private static final List<String> LABELS =
      Arrays.asList(
          "Stitch Retinal Montage...",
          "Align Retinal Series...",
          "Match Retinal Landmarks...",
          "Batch Retinal Montage...",
          "Review Retinal Registration...",
          "Show B-scans Beside Image...",
          "Measure on Retina...",
          "Lesions over Time...",
          SUBMENU,
          "Open OCT File...",
          "Project OCT Volume...",
          "Apply Retinal Registration...",
          "Detect Retinal Landmarks...",
          "Mark Fovea or Optic Disc...",
          "Match Points on Surface...",
          "Open Sample Images",
          "Open Sample Series");

  private MenuOrder() {}

  /** Where the command of that name goes. One that is not listed comes last. */
  static MenuPath pathOf(String label) {
    int place = LABELS.contains(label) ? LABELS.indexOf(label) : LABELS.size();
    MenuPath path =
        new MenuPath(MENU + (place > LABELS.indexOf(SUBMENU) ? SUBMENU + ">" : "") + label);
    path.getLeaf().setWeight(place);
    return path;
  }
}
