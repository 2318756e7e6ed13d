package retinamontage.report;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import retinamontage.core.Version;
import retinamontage.io.Decimals;
import retinamontage.io.FileContent;

/**
 * A page or a piece of one, from a Mustache template among this package's resources. Every value
 * but another piece is escaped, however the template names it, so users' names stay text. A name
 * that has no value is an error.
 *
 * <pre>{@code
 * Html.page("batch", Values.of("title", "Batch of montages").with("done", eyes)).writeTo(out);
 * }</pre>
 */
public final class Html implements FileContent {
  /** Enough for text, and for attributes, which the templates put in double quotes. */
  private static final Mustache.Escaper ESCAPER =
      Escapers.simple(new String[][] {{"&", "&amp;"}, {"<", "&lt;"}, {"\"", "&quot;"}});

  private static final Mustache.Compiler COMPILER =
      Mustache.compiler()
          .strictSections(true)
          .withLoader(Html::resource)
          .withFormatter(Html::markupOf)
          .withEscaper(Escapers.NONE);

  /**
   * Not joined, since a page holds megabytes of pictures, which one dash would make twice as large.
   */
  private final List<String> pieces;

  /** Takes markup that holds no text of a user's. */
  Html(String markup) {
    this(Collections.singletonList(markup));
  }

  private Html(List<String> pieces) {
    this.pieces = pieces;
  }

  public static Html of(String template, Values values) {
    try (Reader source = resource(template + ".html")) {
      List<String> pieces = new ArrayList<>();
      Writer collector =
          new StringWriter() {
            @Override
            public void write(String piece) {
              pieces.add(piece);
            }
          };
      COMPILER.compile(source).execute(values.byName(), collector);
      return new Html(pieces);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A whole page, whose footer gives the program's version. It need not have a viewer. */
  public static Html page(String template, Values values) {
    Values all = values.byName().containsKey("viewer") ? values : values.without("viewer");
    return of(template, all.with("version", Version.NUMBER));
  }

  /** A number with that many decimals and a unit, which may be empty; a dash if not finite. */
  public static String number(double value, int decimals, String unit) {
    return Double.isFinite(value)
        ? Decimals.fixed(value, decimals) + (unit.isEmpty() ? "" : "\u00a0" + unit)
        : "\u2013";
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

  static Reader resource(String name) {
    return new BufferedReader(
        new InputStreamReader(Html.class.getResourceAsStream(name), StandardCharsets.UTF_8));
  }

  /** A bare fraction is mostly a length in a drawing, for which one decimal is enough. */
  private static String markupOf(Object value) {
    if (value instanceof Double) {
      return Decimals.trimmed((Double) value, 1);
    }
    if (value instanceof Boolean) {
      return (Boolean) value ? "yes" : "no";
    }
    return value instanceof Html || value instanceof Number
        ? value.toString()
        : ESCAPER.escape(value.toString());
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    for (String piece : pieces) {
      out.write(piece.getBytes(StandardCharsets.UTF_8));
    }
    out.flush();
  }

  @Override
  public String toString() {
    return pieces.size() == 1 ? pieces.get(0) : String.join("", pieces);
  }
}
