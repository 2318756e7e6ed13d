package retinamontage.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.io.Decimals;

class HtmlTest {
  @Test
  void textAndAttributesAreEscapedAndPiecesAreNot() {
    Html piece = Html.tag("p", "<b>&lt;", List.of(Html.tag("br"), 3)).with("title", "\" onload=\"");
    assertEquals("<p title=\"&quot; onload=&quot;\">&lt;b>&amp;lt;<br>3</p>", piece.toString());
  }

  @Test
  void aLinkNamesAFileWhateverItIsCalled() {
    assertEquals("./a%3ab%20%23%c3%a9/report.html", Html.relativeUrl("a:b #\u00e9", "report.html"));
  }

  @ParameterizedTest
  @CsvSource({
    "0.05, 2, 0.05, 0.05",
    "-0.004, 2, 0.00, 0",
    "-9.996, 2, -10.00, -10",
    "120, 0, 120, 120",
    "1e17, 1, 100000000000000000.0, 100000000000000000"
  })
  void numbersAreRounded(double value, int decimals, String fixed, String trimmed) {
    assertEquals(fixed, Decimals.fixed(value, decimals));
    assertEquals(trimmed, Decimals.trimmed(value, decimals));
  }
}
