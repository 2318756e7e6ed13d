package retinamontage.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import retinamontage.surface.Point2;

/** What a report shows without scripts, before anything is unfolded. */
record ReportPage(String markup) {
  static ReportPage in(Path folder) throws IOException {
    return new ReportPage(
        Files.readString(folder.resolve("report.html"))
            .replaceAll("(?s)<(head|style|script)\\b.*?</\\1>", "")
            .replaceAll("(?s)<div class=\"viewer\".*?(</figure>)", "$1")
            .replaceAll("(?s)</summary>.*?</details>", ""));
  }

  String text() {
    return markup.replaceAll("<[^>]*>", " ").replaceAll("[\\s\u00a0]+", " ");
  }

  /** The number in the figure of that label. */
  double figure(String label) {
    return Double.parseDouble(
        Pattern.compile(label + " [^\\d]{0,8}([\\d.]+)")
            .matcher(text())
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }

  /** Where its links lead in the main picture: to the weakest spot, and then to the doubts. */
  List<Point2> places() {
    return Pattern.compile("href=\"#eye\" data-x=\"(.*?)\" data-y=\"(.*?)\"")
        .matcher(markup)
        .results()
        .map(at -> new Point2(Double.parseDouble(at.group(1)), Double.parseDouble(at.group(2))))
        .toList();
  }
}
