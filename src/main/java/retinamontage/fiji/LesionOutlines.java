package retinamontage.fiji;

import ij.ImagePlus;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javax.swing.SwingUtilities;
import retinamontage.measure.Proposals;
import retinamontage.measure.VisitOutlines;
import retinamontage.measure.VisitPictures;
import retinamontage.surface.Point2;

/**
 * The outlines of an aligned stack's lesions, which lie in the ROI Manager, where ImageJ's own
 * tools correct them. Proposing is slow, and gives what to tell the user.
 */
final class LesionOutlines {
  final RoiManager manager = RoiManager.getRoiManager();
  private final ImagePlus stack;
  private final VisitPictures eye;

  LesionOutlines(ImagePlus stack, VisitPictures eye) {
    this.stack = stack;
    this.eye = eye;
  }

  List<Roi> all() {
    return Arrays.asList(manager.getRoisAsArray());
  }

  /**
   * Presses the ROI Manager's Update for the user, who would else measure the outline as it was.
   */
  void keepCorrection() {
    Roi edited = stack.getRoi();
    int index = manager.getSelectedIndex();
    if (edited != null && edited.isArea() && index >= 0) {
      Roi stored = manager.getRoi(index);
      if (VisitOutlines.frameOf(stored) == stack.getT()
          && !stored.equals(edited)
          && Objects.equals(stored.getName(), edited.getName())) {
        Roi copy = (Roi) edited.clone();
        copy.setPosition(stack);
        manager.setRoi(copy, index);
      }
    }
  }

  void turnTo(int number) {
    keepCorrection();
    manager.deselect();
    stack.deleteRoi();
    stack.setT(number);
  }

  /** For the lesion at a pixel of the frame of that number. */
  String proposeAt(int number, Point2 pixel) {
    Optional<Roi> outline = Proposals.at(eye, number, pixel);
    outline.ifPresent(roi -> add(number, Collections.singletonList(roi)));
    return outline.isPresent()
        ? "Check the outline. The brush adds to it from inside, and takes away from outside."
        : "Nothing there has an edge all round. Click elsewhere in the lesion, or draw its outline and press T.";
  }

  /** For the first frame after the last that has outlines. */
  String proposeNext() {
    int last = all().stream().filter(Roi::isArea).mapToInt(VisitOutlines::frameOf).max().orElse(0);
    OptionalInt next =
        IntStream.rangeClosed(last + 1, eye.timeline.frameCount())
            .filter(number -> eye.timeline.ofFrame(number).isPlaced())
            .findFirst();
    if (last == 0 || !next.isPresent()) {
      return last == 0 ? "Outline the lesions of a visit first." : "The last visit has outlines.";
    }
    List<Roi> outlines = Proposals.after(eye, next.getAsInt(), all());
    add(next.getAsInt(), outlines);
    return outlines.isEmpty()
        ? "No lesion was found again. Draw the outlines, or tick \"No lesion\"."
        : "Outlines proposed: "
            + outlines.size()
            + ". Check each, and click inside any new lesion.";
  }

  /** Shows the frame with its new outlines, of which the last is ready to be corrected. */
  private void add(int number, List<Roi> outlines) {
    SwingUtilities.invokeLater(
        () -> {
          turnTo(number);
          outlines.forEach(roi -> manager.add(stack, withoutHandles(roi), -1));
          if (!outlines.isEmpty()) {
            manager.runCommand(stack, "Show All without labels");
            manager.select(stack, manager.getCount() - 1);
          }
        });
  }

  /** A polygon's many handles would hide the edge that is to be checked. */
  private Roi withoutHandles(Roi roi) {
    Roi plain =
        roi instanceof PolygonRoi ? new PolygonRoi(roi.getFloatPolygon(), Roi.FREEROI) : roi;
    plain.setName(roi.getName());
    plain.setPosition(stack);
    return plain;
  }
}
