package retinamontage.fiji;

import java.net.URL;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns the Markdown of {@code docs/} into the HTML that Swing shows. Fiji's own converter knows no
 * tables, which most pages have. A paragraph is one line there, so this goes line by line.
 */
final class ManualMarkup {
  private static final String STYLE =
      "<style>body {font-family: sans-serif; font-size: 13pt} td {border-bottom: 1px solid #cccccc} code, pre {font-size: 13pt} li {margin-top: 4px}</style>";

  private static final Pattern HEADING = Pattern.compile("(#+) (.*)");
  private static final Pattern ITEM = Pattern.compile(" *(-|\\d+\\.) (.*)");
  private static final Pattern SPAN =
      Pattern.compile("`([^`]+)`|(!?)\\[([^]]*)]\\(([^)]+)\\)|\\*\\*(.+?)\\*\\*|\\*([^*]+)\\*");

  private final StringBuilder html = new StringBuilder(STYLE);

  /** The tag of the list, table or code that is open, or the empty text. */
  private String block = "";

  private ManualMarkup() {}

  static String toHtml(String markdown) {
    ManualMarkup markup = new ManualMarkup();
    for (String line : markdown.replace("&", "&amp;").replace("<", "&lt;").split("\n", -1)) {
      markup.add(line);
    }
    markup.enter("");
    return "<html>" + markup.html + "</html>";
  }

  private void add(String line) {
    Matcher heading = HEADING.matcher(line);
    Matcher item = ITEM.matcher(line);
    if (line.startsWith("```")) {
      enter(block.equals("pre") ? "" : "pre");
    } else if (block.equals("pre")) {
      html.append(line).append('\n');
    } else if (line.startsWith("|")) {
      addRow(line);
    } else if (item.matches()) {
      enter(item.group(1).equals("-") ? "ul" : "ol");
      html.append(tag("li", spans(item.group(2))));
    } else if (heading.matches()) {
      enter("");
      String anchor =
          heading.group(2).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9 -]", "").replace(' ', '-');
      html.append(
          tag(
              "h" + heading.group(1).length(),
              "<a name=\"" + anchor + "\"></a>" + spans(heading.group(2))));
    } else {
      enter("");
      html.append(line.isEmpty() ? "" : tag("p", spans(line)));
    }
  }

  private void addRow(String line) {
    boolean isHeader = !block.equals("table");
    enter("table");
    if (!line.matches("[|:\\- ]+")) {
      String cells =
          Stream.of(line.substring(1).split("(?<!\\\\)\\|"))
              .map(cell -> spans(cell.replace("\\|", "|")))
              .map(cell -> tag("td", isHeader ? tag("b", cell) : cell))
              .collect(Collectors.joining());
      html.append(tag("tr", cells));
    }
  }

  private void enter(String next) {
    if (!next.equals(block)) {
      html.append(block.isEmpty() ? "" : "</" + block + ">")
          .append(next.isEmpty() ? "" : "<" + next + ">");
      block = next;
    }
  }

  private static String spans(String text) {
    StringBuilder marked = new StringBuilder();
    Matcher span = SPAN.matcher(text);
    int at = 0;
    for (; span.find(); at = span.end()) {
      marked.append(text, at, span.start()).append(span(span));
    }
    return marked + text.substring(at);
  }

  private static String span(Matcher span) {
    if (span.group(1) != null) {
      return tag("code", span.group(1));
    }
    String target = span.group(4);
    if (target == null) {
      return span.group(5) == null ? tag("i", span.group(6)) : tag("b", spans(span.group(5)));
    }
    if (!span.group(2).isEmpty()) {
      URL picture = Manual.resource(target);
      return picture == null ? "" : "<img src=\"" + picture + "\">";
    }
    boolean isPage = target.matches("([\\w-]+\\.md)?(#.*)?");
    return isPage
        ? "<a href=\"" + target + "\">" + spans(span.group(3)) + "</a>"
        : spans(span.group(3));
  }

  private static String tag(String name, String content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }
}
