package retinamontage.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import retinamontage.eye.EyeSide;

class BatchIndexTest {
  private static final String PAGE =
      page(
          List.of(
              eye("fine", EyeStatus.DONE, "", new EyeFigures(2, 3.01, 200, false)),
              eye("rough", EyeStatus.DONE, "", new EyeFigures(1, 9, 150, false)),
              eye("limited", EyeStatus.DONE, "", new EyeFigures(1, 2, 300, true)),
              eye("odd", EyeStatus.DOUBTFUL, "Odd.", new EyeFigures(1, 4, 100, false)),
              eye("part", EyeStatus.PARTIAL, "Odd.", new EyeFigures(1, 5, 250, false)),
              eye("lost", EyeStatus.FAILED, "", EyeFigures.NONE)));

  @Test
  void theEyesToLookAtComeFirst() {
    assertEquals("lost part odd limited rough fine", names(cards()));
    assertTrue(PAGE.contains("4 of 6 need a look, and 2 are doubtful."));
  }

  @Test
  void eachFilterMarksItsEyes() {
    assertEquals("lost part odd limited", shownBy("to look at"));
    assertEquals("part odd", shownBy("doubtful"));
    assertEquals("limited rough fine", shownBy("done"));
    assertFalse(PAGE.contains("pending"));
  }

  @Test
  void eachOrderRanksAllEyes() {
    assertEquals("fine rough limited odd part lost", orderedBy("as in the study"));
    assertEquals("rough part odd fine limited lost", orderedBy("largest error"));
    assertEquals("odd rough fine part limited lost", orderedBy("smallest area"));
  }

  @Test
  void errorsAreRoundedUpAndInPixelsWithoutAScale() {
    assertTrue(PAGE.contains(">3.1 \u00b5m<"));
    EyeFigures unscaled = new EyeFigures(0.5, Double.NaN, Double.NaN, false);
    String page = page(List.of(eye("tiles", EyeStatus.DONE, "", unscaled)));
    assertTrue(page.contains(">0.5 px<"));
    assertFalse(page.contains("\u00b5m") || page.contains("mm\u00b2"));
  }

  @Test
  void aThousandEyesMakeASmallPageWithoutAScript() {
    EyeFigures figures = new EyeFigures(1, 5, 250, false);
    String page =
        page(
            IntStream.range(0, 1000)
                .mapToObj(i -> eye("p" + i, EyeStatus.DONE, "", figures))
                .toList());
    assertTrue(page.length() < 500_000, page.length() + " characters");
    assertFalse(page.contains("<script"));
  }

  private static EyeRow eye(String name, EyeStatus status, String doubts, EyeFigures figures) {
    return new EyeRow(
        new StudyEye(name, Optional.empty(), List.of(), null),
        2,
        new EyeOutcome(status, doubts, doubts, 2, figures, 1, EyeSide.UNKNOWN));
  }

  private static String page(List<EyeRow> eyes) {
    return new BatchIndex(Path.of("none"), eyes, false).page().toString();
  }

  private static List<String> cards() {
    return Pattern.compile("(?s)<figure.*?</figure>")
        .matcher(PAGE)
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private static String shownBy(String label) {
    String filter = " " + find("id=\"(\\w+)\">" + label, PAGE);
    return names(cards().stream().filter(card -> card.contains(filter)).toList());
  }

  private static String orderedBy(String label) {
    String rank = "--" + find("id=\"(\\w+)\">" + label, PAGE) + ":(\\d+)";
    return names(cards().stream().sorted(Comparator.comparing(card -> find(rank, card))).toList());
  }

  private static String names(List<String> cards) {
    return String.join(
        " ", cards.stream().map(card -> find("<h2>(?:<a [^>]*>)?(\\w+)", card)).toList());
  }

  private static String find(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().findFirst().orElseThrow().group(1);
  }
}
