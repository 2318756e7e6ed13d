package retinamontage.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.samskivert.mustache.MustacheException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.io.Decimals;

class HtmlTest {
  @Test
  void textAndAttributesAreEscapedAndPiecesAreNot() {
    Values picture =
        Values.of("description", "\" onload=\"")
            .with("width", 3)
            .with("height", 2.31)
            .with("base64", "a&b");
    Values line =
        Values.of("name", "<b>&lt;{{area}}")
            .with("infrared", Html.of("picture", picture))
            .with("bScan", "");
    String html = Html.of("scans", Values.of("lines", List.of(line)).without("area")).toString();
    assertTrue(
        html.contains(
            "<img alt=\"&quot; onload=&quot;\" width=\"3\" height=\"2.3\" src=\"data:image/jpeg;base64,a&amp;b\">"
                + "<figcaption>&lt;b>&amp;lt;{{area}}</figcaption>"),
        html);
  }

  @Test
  void aSectionWithoutAValueIsAnErrorAndNotLeftOut() {
    assertEquals("", Html.of("notes", Values.of("notes", List.of())).toString());
    assertThrows(MustacheException.class, () -> Html.of("notes", Values.of("note", List.of("a"))));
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
