package retinamontage.io;

import com.opencsv.CSVReader;
import com.opencsv.CSVReaderBuilder;
import com.opencsv.RFC4180Parser;
import com.opencsv.exceptions.CsvException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.io.table.Table;

/**
 * The rows of an earlier {@code correspondences.csv}. Its fields are not matched again and do not
 * move, so the rows hold as they were written.
 */
public final class KeptPairs implements FileContent {
  private static final int IMAGE_A = 0;
  private static final int IMAGE_B = 4;

  private final List<String[]> rows;

  private KeptPairs(List<String[]> rows) {
    this.rows = rows;
  }

  /** Those beside a {@code registration.json}; none if that was moved without them. */
  static KeptPairs beside(Path registration) {
    Path file = registration.resolveSibling(ResultFile.CORRESPONDENCES.fileName());
    if (!Files.isRegularFile(file)) {
      return new KeptPairs(new ArrayList<>());
    }
    try (CSVReader reader =
        new CSVReaderBuilder(Files.newBufferedReader(file))
            .withCSVParser(new RFC4180Parser())
            .build()) {
      return new KeptPairs(reader.readAll());
    } catch (IOException | CsvException e) {
      throw new InputException(
          file + " is not as it was saved. Move it away, or put back the original.", e);
    }
  }

  /** The pairs whose two images pass the test, which gets their names as the table spells them. */
  public KeptPairs among(Predicate<String> isKept) {
    return new KeptPairs(
        Lists.filter(
            rows,
            row -> row.length > IMAGE_B && isKept.test(row[IMAGE_A]) && isKept.test(row[IMAGE_B])));
  }

  /** Writes the rows alone, to follow those of the added fields. */
  @Override
  public void writeTo(OutputStream out) throws IOException {
    Table.writeCsv(rows, out);
  }
}
