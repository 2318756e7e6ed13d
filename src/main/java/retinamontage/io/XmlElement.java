package retinamontage.io;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * An element of an XML file. No document type is read, so no entity is ever resolved. It stands on
 * StAX, as the JDK's DOM would be no shorter.
 */
public final class XmlElement {
  /** A Heidelberg export of 241 B-scans with all their layers takes 20 MB. */
  private static final int MAX_BYTES = 128 << 20;

  /** The file's bytes, its text and its tree of short elements are in memory together. */
  private static final int MEMORY_PER_FILE_BYTE = 8;

  private static final int MAX_ELEMENTS = 1_000_000;

  private final String name;
  private final List<XmlElement> children = new ArrayList<>(0);
  private final StringBuilder text = new StringBuilder(0);

  private XmlElement(String name) {
    this.name = name;
  }

  /** A nameless element whose child is the file's root. */
  public static XmlElement read(InputFile file) throws IOException {
    Limits.check(file.name(), file.size(), MAX_BYTES, "bytes", "Export one scan at a time.");
    Limits.checkMemory(file.name(), MEMORY_PER_FILE_BYTE * file.size());
    String content = TextEncoding.decode(file.readAll());
    // The parser never sees the document type, whose errors it would print.
    Matcher root = Pattern.compile("<[A-Za-z]").matcher(content);
    XMLInputFactory factory = XMLInputFactory.newInstance();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      String elements = content.substring(root.find() ? root.start() : content.length());
      return tree(factory.createXMLStreamReader(new StringReader(elements)), file);
    } catch (XMLStreamException quotesTheContent) {
      throw file.damaged("it is not complete XML, or it uses entities");
    }
  }

  private static XmlElement tree(XMLStreamReader reader, InputFile file) throws XMLStreamException {
    Deque<XmlElement> open = new ArrayDeque<>();
    open.push(new XmlElement(""));
    for (int count = 0; reader.hasNext(); ) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        Limits.check(file.name(), ++count, MAX_ELEMENTS, "elements", "Export one scan at a time.");
        XmlElement child = new XmlElement(reader.getLocalName());
        open.getFirst().children.add(child);
        open.push(child);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        open.getFirst().text.append(reader.getText());
      }
    }
    return open.getLast();
  }

  /** The elements at the end of a path of names with slashes between them. */
  public List<XmlElement> all(String path) {
    Stream<XmlElement> found = Stream.of(this);
    for (String step : path.split("/", -1)) {
      found =
          found
              .flatMap(parent -> parent.children.stream())
              .filter(child -> child.name.equals(step));
    }
    return found.collect(Collectors.toList());
  }

  /** The trimmed text of the first such element; empty if there is none. */
  public String text(String path) {
    return all(path).stream().findFirst().map(found -> found.text.toString().trim()).orElse("");
  }

  /** The same as a number; NaN if it is none. */
  public double number(String path) {
    return NumberUtils.toDouble(text(path).replace(',', '.'), Double.NaN);
  }

  /** The same as a list of numbers between blanks, of which no more than so many are read. */
  public float[] numbers(String path, int max) {
    StringTokenizer words = new StringTokenizer(text(path));
    float[] numbers = new float[Math.min(max, words.countTokens())];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = (float) NumberUtils.toDouble(words.nextToken().replace(',', '.'), Double.NaN);
    }
    return numbers;
  }
}
