package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ManualTest {
  @Test
  void headingsHaveAnchorsAndTablesHaveCells() {
    String html =
        Manual.toHtml("## In `Fiji`, too\n| A | B |\n|---|---|\n| `a<b\\|c` | [*x*](y.md#z) |");
    assertTrue(html.contains("<a name=\"in-fiji-too\">"), html);
    assertTrue(html.contains("<td><code>a&lt;b|c</code></td>"), html);
    assertTrue(html.contains("<td><a href=\"y.md#z\"><em>x</em></a></td>"), html);
  }

  @Test
  void aWidePictureShrinksToTheWindowAndANarrowOneStays() {
    String html = Manual.toHtml("![a](images/montage.jpg) ![b](images/scripts.jpg)");
    assertTrue(html.contains("montage.jpg\" width=780 height=406>"), html);
    assertTrue(html.contains("scripts.jpg\" width=760 height=380>"), html);
  }

  @Test
  void onlyWhatTheJarHoldsIsLinkedOrShown() {
    String html =
        Manual.toHtml("[The **macros**](../macros) ![a](images/none.png) ![b](images/montage.jpg)");
    assertTrue(html.contains("<p>The <strong>macros</strong> "), html);
    assertFalse(html.contains("href") || html.contains("none.png"), html);
    assertTrue(html.matches("(?s).*<img src=\"\\w+:[^\"]*/images/montage.jpg\".*"), html);
  }
}
