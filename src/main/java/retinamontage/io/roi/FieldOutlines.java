package retinamontage.io.roi;

import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;

/** The fields' outlines on the montage, as ImageJ ROIs that bear their names. */
public final class FieldOutlines {
  /** Screen pixels, at any zoom. */
  private static final int LABEL_SIZE = 13;

  private FieldOutlines() {}

  /** An overlay that writes each name in the middle of its outline. */
  public static Overlay overlay(Registration registration) {
    Overlay overlay = new Overlay();
    rois(registration).forEach(overlay::add);
    overlay.drawLabels(true);
    overlay.drawNames(true);
    overlay.drawBackgrounds(true);
    overlay.setLabelColor(Color.WHITE);
    overlay.setLabelFont(new Font(Font.SANS_SERIF, Font.PLAIN, LABEL_SIZE));
    // Else a click on a name would drag its outline away.
    overlay.selectable(false);
    return overlay;
  }

  /** Writes a zip for the ROI Manager. */
  public static void write(Registration registration, OutputStream out) throws IOException {
    RoiWriter.writeZip(rois(registration), out);
  }

  private static List<Roi> rois(Registration registration) {
    MontageCanvas canvas = registration.canvas();

    List<Roi> rois = new ArrayList<>();
    for (PlacedField field : registration.fields()) {
      Roi roi = RoiWriter.polygonRoi(field.name(), field.outlineOn(canvas));
      roi.setStrokeColor(Mark.UNMATCHED.color());
      roi.setProperty(RoiLandmarks.OWN_DRAWING_PROPERTY, "outline");
      rois.add(roi);
    }
    return rois;
  }
}
