package retinamontage.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import retinamontage.io.Decimals;

/**
 * A piece of an HTML page. Text and attribute values are always escaped, so users' names stay text;
 * the names of elements and attributes must be the program's own.
 *
 * <pre>{@code
 * Html link = Html.tag("a", eyeName).with("href", Html.relativeUrl(folderName, "report.html"));
 * }</pre>
 */
public final class Html {
  private static final List<String> ELEMENTS_WITHOUT_END = Arrays.asList("img", "br", "meta");

  /** The element's name, or the empty text for a row of pieces without an element round them. */
  private final String name;

  private final String attributes;
  private final List<?> content;

  private Html(String name, String attributes, List<?> content) {
    this.name = name;
    this.attributes = attributes;
    this.content = content;
  }

  /** An element. Its content is other pieces, lists of content, or anything else as text. */
  public static Html tag(String name, Object... content) {
    return new Html(name, "", snapshot(Arrays.asList(content)));
  }

  /** Pieces one after another. */
  public static Html join(Object... content) {
    return tag("", content);
  }

  /** A table whose columns of numbers, and of {@link #number} cells, are aligned right. */
  public static Html table(List<String> columns, List<? extends List<?>> rows) {
    List<Html> head = new ArrayList<>();
    for (String column : columns) {
      head.add(cell("th", column, rows, head.size()));
    }
    List<Html> body = new ArrayList<>();
    for (List<?> row : rows) {
      List<Html> cells = new ArrayList<>();
      for (Object value : row) {
        cells.add(cell("td", value, rows, cells.size()));
      }
      body.add(tag("tr", cells));
    }
    return tag("div", tag("table", tag("thead", tag("tr", head)), tag("tbody", body)))
        .with("class", "table");
  }

  /** A number with that many decimals and a unit, which may be empty; a dash if not finite. */
  public static Html number(double value, int decimals, String unit) {
    String text = Double.isFinite(value) ? Decimals.fixed(value, decimals) : "\u2013";
    return tag("data", text, unit.isEmpty() || !Double.isFinite(value) ? "" : "\u00a0" + unit);
  }

  /** A list with one item for each element. */
  public static Html bullets(List<?> items) {
    return tag("ul", items.stream().map(item -> tag("li", item)).toArray());
  }

  /** An entry of a description list. */
  static Html definition(String term, Object value) {
    return tag("div", tag("dt", term), tag("dd", value));
  }

  /** A picture or a drawing above its caption. */
  public static Html figure(Html picture, Object... caption) {
    return tag("figure", picture, tag("figcaption", caption));
  }

  /** Figures side by side, in as many columns as the window has room for. */
  public static Html gallery(List<Html> figures) {
    return tag("div", figures).with("class", "gallery");
  }

  /** A link's target from the names of folders and a file, whatever characters they hold. */
  public static String relativeUrl(String... names) {
    StringBuilder url = new StringBuilder(".");
    for (String name : names) {
      url.append('/');
      for (byte unit : name.getBytes(StandardCharsets.UTF_8)) {
        if (unit > 0 && (Character.isLetterOrDigit(unit) || "-._".indexOf(unit) >= 0)) {
          url.append((char) unit);
        } else {
          url.append('%').append(Character.forDigit(unit >> 4 & 0xf, 16));
          url.append(Character.forDigit(unit & 0xf, 16));
        }
      }
    }
    return url.toString();
  }

  /** This element with one more attribute. */
  public Html with(String attribute, Object value) {
    StringBuilder more = new StringBuilder(attributes).append(' ').append(attribute).append("=\"");
    escape(value.toString(), more);
    return new Html(name, more.append('"').toString(), content);
  }

  @Override
  public String toString() {
    StringBuilder markup = new StringBuilder();
    append(this, markup);
    return markup.toString();
  }

  private static Html cell(String name, Object value, List<? extends List<?>> rows, int column) {
    Object first = rows.isEmpty() ? "" : rows.get(0).get(column);
    boolean numeric =
        first instanceof Number || (first instanceof Html && ((Html) first).name.equals("data"));
    return numeric ? tag(name, value).with("class", "number") : tag(name, value);
  }

  private static List<?> snapshot(List<?> content) {
    List<Object> flat = new ArrayList<>();
    for (Object part : content) {
      flat.addAll(part instanceof List ? snapshot((List<?>) part) : Collections.singleton(part));
    }
    return flat;
  }

  private static void append(Html piece, StringBuilder markup) {
    if (!piece.name.isEmpty()) {
      markup.append('<').append(piece.name).append(piece.attributes).append('>');
    }
    for (Object part : piece.content) {
      if (part instanceof Html) {
        append((Html) part, markup);
      } else {
        escape(part.toString(), markup);
      }
    }
    if (!piece.name.isEmpty() && !ELEMENTS_WITHOUT_END.contains(piece.name)) {
      markup.append("</").append(piece.name).append('>');
    }
  }

  private static void escape(String text, StringBuilder markup) {
    markup.append(replaced(replaced(replaced(text, "&", "&amp;"), "<", "&lt;"), "\"", "&quot;"));
  }

  /** Java 8 replaces by a regular expression, which is slow on the text of a picture. */
  private static String replaced(String text, String character, String entity) {
    return text.contains(character) ? text.replace(character, entity) : text;
  }
}
