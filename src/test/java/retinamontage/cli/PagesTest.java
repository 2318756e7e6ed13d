package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.report.Browser;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SmallFields;

/** A study's contact sheet and an eye's report, as Chromium lays them out. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PagesTest {
  private Path out;
  private Browser browser;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    browser = new Browser();
    SimulatedEye eye = SimulatedEye.load();
    SmallFields.write(eye, 1, folder.resolve("study/four"), "a.png", "b.png", "c.png", "d.png");
    SmallFields.write(eye, 2, folder.resolve("study/one"), "a.png");
    SmallFields.write(eye, 3, folder.resolve("study/two"), "a.png", "b.png");
    assertEquals(4, Run.of(folder, "batch ~/study -o ~/out --field-of-view 45").status());
    out = folder.resolve("out");
  }

  @AfterAll
  void end() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void theContactSheetFiltersAndSorts() {
    browser.open(out.resolve("index.html"), 1366, 768);
    assertTrue(eyes().startsWith("one "), eyes());
    choose("as in the study");
    assertEquals("four one two", eyes());
    choose("smallest area");
    assertEquals("two four one", eyes());
    choose("done");
    assertEquals("two four", eyes());
    choose("to look at");
    assertEquals("one", eyes());
    assertEquals(List.of(), browser.messages());
  }

  @Test
  void aCleanReportIsShortOnScreenAndWholeInPrint() {
    browser.open(out.resolve("four/report.html"), 1366, 768);
    browser.await("$('.retina').offsetWidth");
    String shown = browser.text("body");
    assertTrue(shown.split("\\s+").length <= 150, shown);
    assertTrue(browser.text("h1").endsWith(".png and 3 more"), shown);
    assertFalse(shown.contains("Mean residual"), shown);

    browser.devTools("Emulation.setEmulatedMedia", Map.of("media", "print"));
    String printed = browser.text("body");
    browser.devTools("Emulation.setEmulatedMedia", Map.of("media", ""));
    assertTrue(printed.contains("Mean residual"), printed);
  }

  @Test
  void neitherPageIsWiderThanAPhone() {
    for (String page : List.of("index.html", "four/report.html")) {
      browser.open(out.resolve(page), 360, 700);
      browser.evaluate(
          "document.querySelectorAll('main > details').forEach((it) => it.open = true)");
      assertEquals(360, browser.evaluate("document.documentElement.scrollWidth").getAsInt(), page);
    }
  }

  private void choose(String label) {
    browser.evaluate(
        "[...document.querySelectorAll('label')].find((it) => it.innerText.startsWith('"
            + label
            + "')).click()");
  }

  /** Those that are shown, from left to right. */
  private String eyes() {
    return browser
        .evaluate(
            """
            [...document.querySelectorAll('.eye')].filter((eye) => eye.offsetWidth)
              .sort((a, b) => a.offsetLeft - b.offsetLeft)
              .map((eye) => eye.querySelector('h2').textContent.split(' ')[0]).join(' ')
            """)
        .getAsString();
  }
}
