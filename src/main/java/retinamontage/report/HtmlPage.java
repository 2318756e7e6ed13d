package retinamontage.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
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

  /** The parts of a page, from top to bottom. */
  private enum Part {
    ALERT,
    FIGURES,
    SECTIONS,
    APPENDIX
  }

  private final String title;
  private final String policy;
  private final Map<Part, Html> parts = new EnumMap<>(Part.class);

  private HtmlPage(String title, String policy, Map<Part, Html> parts) {
    this.title = title;
    this.policy = policy;
    this.parts.putAll(parts);
  }

  public static HtmlPage titled(String title) {
    return new HtmlPage(title, POLICY, Collections.emptyMap());
  }

  /** Lets the page show picture files that lie beside it, where there are too many to embed. */
  public HtmlPage withLinkedPictures() {
    return new HtmlPage(title, POLICY + " 'self' file:", parts);
  }

  /** Adds one of the key figures below the title. */
  public HtmlPage withFigure(String label, Object value) {
    return with(Part.FIGURES, Html.definition(label, value));
  }

  /** Adds a section, whose content is as for {@link Html#tag}. */
  public HtmlPage withSection(String heading, Object... content) {
    return with(Part.SECTIONS, section(heading, content));
  }

  /** Adds a section that stands out, for what the reader must not miss. */
  public HtmlPage withWarning(String heading, Object... content) {
    return with(Part.SECTIONS, section(heading, content).with("class", "warning"));
  }

  /** Adds a warning between the title and the key figures, which they must not be read without. */
  public HtmlPage withAlert(String heading, Object... content) {
    return with(Part.ALERT, section(heading, content).with("class", "warning alert"));
  }

  /** Adds a section that stays last, whatever is added later. */
  public HtmlPage withAppendix(String heading, Object... content) {
    return with(Part.APPENDIX, section(heading, content));
  }

  private HtmlPage with(Part part, Html piece) {
    HtmlPage page = new HtmlPage(title, policy, parts);
    page.parts.put(part, Html.join(part(part), piece, part == Part.SECTIONS ? "\n" : ""));
    return page;
  }

  private Html part(Part part) {
    return parts.getOrDefault(part, Html.join());
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    Html head =
        Html.join(
            Html.tag("meta").with("charset", "utf-8"),
            Html.tag("meta").with("http-equiv", "Content-Security-Policy").with("content", policy),
            Html.tag("meta").with("name", "viewport").with("content", "width=device-width"),
            Html.tag("title", title));
    Html heading = Html.join(Html.tag("p", "Retina Montage"), Html.tag("h1", title));
    Html header = Html.tag("header", heading, part(Part.ALERT), Html.tag("dl", part(Part.FIGURES)));
    write("<!DOCTYPE html>\n<html lang=\"en\"><head>" + head + "\n<style>\n" + style(), out);
    write("\n</style></head>\n<body>" + header + "\n<main>\n", out);
    write(Html.join(part(Part.SECTIONS), part(Part.APPENDIX)).toString(), out);
    write("</main></body></html>\n", out);
    out.flush();
  }

  private static Html section(String heading, Object... content) {
    return Html.tag("section", Html.tag("h2", heading), Html.join(content));
  }

  private static void write(String markup, OutputStream out) throws IOException {
    out.write(markup.getBytes(StandardCharsets.UTF_8));
  }

  private static String style() throws IOException {

    try (InputStream in = HtmlPage.class.getResourceAsStream("report.css");
        BufferedReader lines =
            new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))) {
      return lines.lines().collect(Collectors.joining("\n"));
    }
  }
}
