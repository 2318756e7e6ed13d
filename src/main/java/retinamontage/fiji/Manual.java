package retinamontage.fiji;

import java.awt.Dialog;
import java.awt.Dimension;
import java.awt.Insets;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.swing.JEditorPane;
import javax.swing.JFrame;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import javax.swing.event.HyperlinkEvent;
import org.jspecify.annotations.Nullable;

/** Shows the manual, which the jar holds, so that help needs no network and fits this version. */
final class Manual {
  private static final String COMMANDS = "fiji.md";
  private static final Dimension SIZE = new Dimension(860, 620);

  private final JEditorPane pane = new JEditorPane("text/html", "");
  private final JFrame frame = new JFrame();

  private Manual() {}

  /** Opens a page such as {@code fiji.md#dialogs} in a window that no modal dialog blocks. */
  static void show(String page) {
    SwingUtilities.invokeLater(() -> new Manual().open(page));
  }

  private void open(String page) {
    pane.setEditable(false);
    pane.setMargin(new Insets(8, 16, 8, 16));
    pane.addHyperlinkListener(
        event -> {
          if (event.getEventType() == HyperlinkEvent.EventType.ACTIVATED) {
            turnTo(event.getDescription());
          }
        });
    turnTo(page);
    frame.add(new JScrollPane(pane));
    frame.setModalExclusionType(Dialog.ModalExclusionType.APPLICATION_EXCLUDE);
    frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    frame.setSize(SIZE);
    frame.setLocationByPlatform(true);
    frame.setVisible(true);
  }

  private void turnTo(String link) {
    String[] parts = link.split("#", 2);
    if (!parts[0].isEmpty()) {
      pane.setText(ManualMarkup.toHtml(text(parts[0])));
      pane.setCaretPosition(0);
      frame.setTitle(RetinaCommand.TITLE + ": " + parts[0]);
    }
    SwingUtilities.invokeLater(() -> pane.scrollToReference(parts[parts.length - 1]));
  }

  /** The page that the manual's table of commands links that menu entry to. */
  static String pageOf(String command) {
    Matcher link =
        Pattern.compile(Pattern.quote("| [" + command + "](") + "([^)]+)").matcher(text(COMMANDS));
    return link.find() ? link.group(1).replaceFirst("^#", COMMANDS + "#") : COMMANDS;
  }

  private static String text(String page) {
    URL address = resource(page);
    if (address == null) {
      return "This page is `docs/" + page + "` in the folder that Retina Montage came in.";
    }
    try (BufferedReader text =
        new BufferedReader(new InputStreamReader(address.openStream(), StandardCharsets.UTF_8))) {
      return text.lines().collect(Collectors.joining("\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static @Nullable URL resource(String name) {
    return Manual.class.getResource("manual/" + name);
  }
}
