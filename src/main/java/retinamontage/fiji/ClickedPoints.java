package retinamontage.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.PointRoi;
import ij.process.FloatPolygon;
import ij.util.Tools;
import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;

/** An image's point selection as the text that a recorded macro restores it from. */
public final class ClickedPoints {
  private ClickedPoints() {}

  /** Each point as {@code x,y} or, on a stack, {@code x,y,slice}, with spaces between them. */
  static Optional<String> of(ImagePlus image) {
    if (!(image.getRoi() instanceof PointRoi)) {
      return Optional.empty();
    }
    PointRoi selection = (PointRoi) image.getRoi();
    FloatPolygon points = selection.getFloatPolygon();
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < points.npoints; i++) {
      int slice = image.getStackSize() > 1 ? selection.getPointPosition(i) : 0;
      text.add(points.xpoints[i] + "," + points.ypoints[i] + (slice > 0 ? "," + slice : ""));
    }
    return Optional.of(text.toString());
  }

  /** Makes such points the selection of the open image of that title. */
  public static void select(String title, String points) {
    ImagePlus image = WindowManager.getImage(title);
    if (image == null) {
      Windows.showError(
          "The clicked points belong to \"" + title + "\", which is not open. Open it first.");
      return;
    }
    PointRoi selection = new PointRoi();
    for (String point : Tools.split(points)) {
      double[] numbers =
          Arrays.stream(point.split(",", -1)).mapToDouble(Tools::parseDouble).toArray();
      if (numbers.length < 2
          || numbers.length > 3
          || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
        Windows.showError("\"" + point + "\" is no point. Write x,y or x,y,slice.");
        return;
      }
      selection.addPoint(numbers[0], numbers[1], numbers.length > 2 ? (int) numbers[2] : 0);
    }
    image.setRoi(selection);
  }
}
