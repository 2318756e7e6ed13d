package retinamontage.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import retinamontage.io.FileContent;

/**
 * One self-contained page in the style of the reports. It runs no script and loads nothing.
 *
 * <pre>{@code
 * HtmlPage.titled("12 eyes")
 *     .withFigure("Stitched", Html.number(11, 0, ""))
 *     .withSection("Eyes", Html.table(columns, rows))
 *     .writeTo(out);
 * }</pre>
 */
public final class HtmlPage implements FileContent {
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

  private final String title;
  private final String policy;
  private final List<Html> figures;
  private final List<Html> sections;
  private final Html appendix;
  private final Html alert;

  private HtmlPage(
      String title,
      String policy,
      List<Html> figures,
      List<Html> sections,
      Html appendix,
      Html alert) {
    this.alert = alert;
    this.title = title;
    this.policy = policy;
    this.figures = figures;
    this.sections = sections;
    this.appendix = appendix;
  }

  public static HtmlPage titled(String title) {
    return new HtmlPage(
        title, POLICY, Collections.emptyList(), Collections.emptyList(), Html.join(), Html.join());
  }

  /** Lets the page show picture files that lie beside it, where there are too many to embed. */
  public HtmlPage withLinkedPictures() {
    return new HtmlPage(title, POLICY + " 'self' file:", figures, sections, appendix, alert);
  }

  /** Adds one of the key figures below the title. */
  public HtmlPage withFigure(String label, Object value) {
    Html figure = Html.tag("div", Html.tag("dt", label), Html.tag("dd", value));
    return new HtmlPage(title, policy, plus(figures, figure), sections, appendix, alert);
  }

  /** Adds a section, whose content is as for {@link Html#tag}. */
  public HtmlPage withSection(String heading, Object... content) {
    return new HtmlPage(
        title, policy, figures, plus(sections, section(heading, content)), appendix, alert);
  }

  /** Adds a section that stands out, for what the reader must not miss. */
  public HtmlPage withWarning(String heading, Object... content) {
    Html warning = section(heading, content).with("class", "warning");
    return new HtmlPage(title, policy, figures, plus(sections, warning), appendix, alert);
  }

  /** Sets a warning between the title and the key figures, which they must not be read without. */
  public HtmlPage withAlert(String heading, Object... content) {
    return new HtmlPage(
        title,
        policy,
        figures,
        sections,
        appendix,
        section(heading, content).with("class", "warning alert"));
  }

  /** Sets the section that stays last, whatever is added later. */
  public HtmlPage withAppendix(String heading, Object... content) {
    return new HtmlPage(title, policy, figures, sections, section(heading, content), alert);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    Html head =
        Html.join(
            Html.tag("meta").with("charset", "utf-8"),
            Html.tag("meta").with("http-equiv", "Content-Security-Policy").with("content", policy),
            Html.tag("meta").with("name", "viewport").with("content", "width=device-width"),
            Html.tag("title", title));
    Html header =
        Html.tag(
            "header",
            Html.tag("p", "Retina Montage"),
            Html.tag("h1", title),
            alert,
            Html.tag("dl", figures));
    write("<!DOCTYPE html>\n<html lang=\"en\"><head>" + head + "\n<style>\n" + style(), out);
    write("</style></head>\n<body>" + header + "\n<main>\n", out);
    for (Html section : plus(sections, appendix)) {
      write(section.toString(), out);
      out.write('\n');
    }
    write("</main></body></html>\n", out);
    out.flush();
  }

  private static Html section(String heading, Object... content) {
    return Html.tag("section", Html.tag("h2", heading), Html.join(content));
  }

  private static List<Html> plus(List<Html> list, Html last) {
    List<Html> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }

  private static void write(String markup, OutputStream out) throws IOException {
    out.write(markup.getBytes(StandardCharsets.UTF_8));
  }

  private static String style() throws IOException {
    StringBuilder style = new StringBuilder();
    try (InputStream in = HtmlPage.class.getResourceAsStream("report.css");
        BufferedReader lines =
            new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        style.append(line).append('\n');
      }
    }
    return style.toString();
  }
}
