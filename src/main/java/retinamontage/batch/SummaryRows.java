package retinamontage.batch;

import com.opencsv.CSVReader;
import com.opencsv.CSVReaderBuilder;
import com.opencsv.RFC4180ParserBuilder;
import com.opencsv.exceptions.CsvException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.math.NumberUtils;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.eye.EyeSide;
import retinamontage.io.InputFile;
import retinamontage.io.TextEncoding;
import retinamontage.io.table.Table;

/** Reads a batch's own summary back, cell for cell: a name must lead to its folder. */
final class SummaryRows {
  /** The columns that every release has had. */
  private static final String FIRST_COLUMNS = "eye,laterality,status,reason,";

  private SummaryRows() {}

  static boolean isSummary(Path file) {
    return Files.isRegularFile(file)
        && InputFile.head(file, FIRST_COLUMNS.length()).equals(FIRST_COLUMNS);
  }

  /** Its rows, of which there is at least one, without their decisions. */
  static List<EyeRow> read(Path file) {
    List<String[]> lines = lines(file);
    List<EyeRow> rows = new ArrayList<>();
    try {
      for (int line = 1; line < lines.size(); line++) {
        Map<String, String> cells = new HashMap<>();
        for (int column = 0;
            column < Math.min(lines.get(0).length, lines.get(line).length);
            column++) {
          cells.put(lines.get(0)[column], Table.fromText(lines.get(line)[column]));
        }
        rows.add(row(name -> cells.getOrDefault(name, "")));
      }
    } catch (InputException damaged) {
      rows.clear();
    }
    if (rows.isEmpty() || !String.join(",", lines.get(0)).startsWith(FIRST_COLUMNS)) {
      throw new InputException(
          file
              + " is not as a batch wrote it. Move it away, and run the batch again: it keeps the finished eyes.");
    }
    return rows;
  }

  /** The cells of a table that a batch wrote, as they were written; none if it is damaged. */
  static List<String[]> lines(Path file) {
    String text = InputFile.decode(file, open -> TextEncoding.decode(open.readAll()));
    try (CSVReader reader =
        new CSVReaderBuilder(new StringReader(text))
            .withCSVParser(new RFC4180ParserBuilder().build())
            .build()) {
      return reader.readAll();
    } catch (IOException | CsvException damaged) {
      return Collections.emptyList();
    }
  }

  private static EyeRow row(UnaryOperator<String> cell) {
    ToDoubleFunction<String> number = name -> NumberUtils.toDouble(cell.apply(name), Double.NaN);
    return new EyeRow(
        cell.apply("eye"),
        cell.apply("laterality"),
        NumberUtils.toInt(cell.apply("fields")),
        new EyeOutcome(
            Choices.parse(EyeStatus.class, cell.apply("status")),
            cell.apply("reason"),
            cell.apply("doubts"),
            NumberUtils.toInt(cell.apply("fields_used")),
            new EyeFigures(
                number.applyAsDouble("error_px"),
                number.applyAsDouble("error_um"),
                number.applyAsDouble("area_mm2"),
                false),
            number.applyAsDouble("time_s"),
            EyeSide.UNKNOWN),
        SignOff.NONE);
  }
}
