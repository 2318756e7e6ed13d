package retinamontage.io.table;

import ij.measure.Calibration;
import java.util.List;
import java.util.Locale;
import retinamontage.image.PixelBox;
import retinamontage.io.FileContent;
import retinamontage.registration.Correspondence;
import retinamontage.surface.Point2;

/** The text files of Fiji's other registration tools. */
public final class Exports {

  /** Two such names fit into one file name on every system. */
  private static final int MAX_NAME_CHARS = 60;

  private Exports() {}

  /** A field's part of a file name, such as "2-left": distinct, and safe for every tool. */
  public static String stem(int number, String fieldName) {
    String plain = fieldName.replaceFirst("(?<=.)\\.[^.]*$", "").replaceAll("[^A-Za-z0-9]+", "-");
    return number + "-" + plain.substring(0, Math.min(MAX_NAME_CHARS, plain.length()));
  }

  /** BigWarp's landmarks: moving first, in calibrated units, and inactive where they disagree. */
  public static FileContent bigWarp(
      List<Correspondence> pairs, Calibration fixed, Calibration moving) {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < pairs.size(); row++) {
      Correspondence pair = pairs.get(row);
      text.append("\"Pt-").append(row).append("\",\"").append(pair.agrees()).append('"');
      text.append(cells(pair.b().pixel(), moving)).append(cells(pair.a().pixel(), fixed));
      text.append('\n');
    }
    return FileContent.of(text);
  }

  private static String cells(Point2 pixel, Calibration scale) {
    return ",\"" + pixel.x * scale.pixelWidth + "\",\"" + pixel.y * scale.pixelHeight + "\"";
  }

  /** The positions of tiles for Grid/Collection Stitching. */
  public static FileContent tileConfiguration(List<String> fileNames, List<PixelBox> boxes) {
    StringBuilder text = new StringBuilder("dim = 2\n");
    for (int tile = 0; tile < fileNames.size(); tile++) {
      PixelBox box = boxes.get(tile);
      text.append(
          String.format(
              Locale.ROOT, "%s; ; (%d.0, %d.0)%n", fileNames.get(tile), box.left, box.top));
    }
    return FileContent.of(text);
  }
}
