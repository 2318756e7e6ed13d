package retinamontage.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.opencsv.CSVReaderHeaderAware;
import com.opencsv.exceptions.CsvValidationException;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** The masks of a {@link SimulatedStudy}'s lesions, and the growth that a table must show. */
public final class TrueLesions {
  private TrueLesions() {}

  public static ByteProcessor mask(Shot shot, int sizePx, int visit) {
    return mask(shot::direction, sizePx, sizePx, visit);
  }

  public static ByteProcessor mask(
      Function<Point2, Vector3> directions, int width, int height, int visit) {
    ByteProcessor mask = new ByteProcessor(width, height);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        mask.set(
            x, y, SimulatedStudy.isInLesion(directions.apply(new Point2(x, y)), visit) ? 255 : 0);
      }
    }
    return mask;
  }

  /** Each lesion's growth is right within 2 points. The rows go by lesion, and then by visit. */
  public static void assertGrowth(List<Map<String, String>> rows) {
    assertEquals(SimulatedStudy.LESIONS * SimulatedStudy.VISITS, rows.size());
    for (int row = 0; row < rows.size(); row++) {
      int lesion = row / SimulatedStudy.VISITS;
      double percent = 100 * (area(lesion, row % SimulatedStudy.VISITS) / area(lesion, 0) - 1);
      assertEquals(percent, Double.parseDouble(rows.get(row).get("change_percent")), 2, "" + row);
    }
  }

  /** A disc, less the segment beyond the chord that it shares with the other. */
  private static double area(int lesion, int visit) {
    double own = SimulatedStudy.radiusRadians(lesion, visit);
    double other = SimulatedStudy.radiusRadians(1 - lesion, visit);
    double apart = SimulatedStudy.center(0).angleRadiansTo(SimulatedStudy.center(1));
    double toChord = Math.min(own, (apart * apart + own * own - other * other) / (2 * apart));
    return own * own * (Math.PI - Math.acos(toChord / own))
        + toChord * Math.sqrt(own * own - toChord * toChord);
  }

  /** The cells of each row of a table, by their headings. */
  public static List<Map<String, String>> rows(String csv) throws IOException {
    List<Map<String, String>> rows = new ArrayList<>();
    try (CSVReaderHeaderAware reader = new CSVReaderHeaderAware(new StringReader(csv))) {
      for (Map<String, String> row = reader.readMap(); row != null; row = reader.readMap()) {
        rows.add(row);
      }
    } catch (CsvValidationException e) {
      throw new IOException(e);
    }
    return rows;
  }
}
