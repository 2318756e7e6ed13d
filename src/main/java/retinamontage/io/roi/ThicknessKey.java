package retinamontage.io.roi;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.process.ColorProcessor;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retinamontage.image.ThicknessColours;

/** The colour scale of a thickness map, in its overlay. */
public final class ThicknessKey {
  /** Of the map's width, which leaves the ETDRS grid of a centred scan almost free. */
  private static final double WIDTH_SHARE = 0.5;

  /** The bar's length over the height of its numbers. */
  private static final int LENGTH_IN_LINES = 16;

  private ThicknessKey() {}

  /** Draws it in the lower left corner, in place of an earlier one. */
  public static void drawOn(ImagePlus map) {
    int length = (int) Math.ceil(WIDTH_SHARE * map.getWidth());
    float linePx = (float) length / LENGTH_IN_LINES;
    ColorProcessor bar = new ColorProcessor(length, (int) Math.ceil(linePx / 2));
    for (int i = 0; i < bar.getPixelCount(); i++) {
      bar.set(i, ThicknessColours.rgb((i % length + 0.5) / length * ThicknessColours.TOP_UM));
    }
    int top = map.getHeight() - bar.getHeight();
    Roi ground =
        new Roi(0, top - 1.4 * linePx, length + 3 * linePx, 1.4 * linePx + bar.getHeight());
    ground.setFillColor(Color.BLACK);
    List<Roi> rois = new ArrayList<>(Arrays.asList(ground, new ImageRoi(0, top, bar)));
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont(linePx);
    for (int um = 0; um <= ThicknessColours.TOP_UM; um += ThicknessColours.STEP_UM) {
      double left = Math.max(0, (double) length * um / ThicknessColours.TOP_UM - linePx);
      Roi number =
          new TextRoi(
              left,
              top - 1.3 * linePx,
              um + (um == ThicknessColours.TOP_UM ? " \u00b5m" : ""),
              font);
      number.setStrokeColor(Color.WHITE);
      rois.add(number);
    }
    OwnDrawings.replace(map, "colour scale", rois);
  }
}
