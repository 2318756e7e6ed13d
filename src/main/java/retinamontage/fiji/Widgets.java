package retinamontage.fiji;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Insets;
import java.awt.event.MouseEvent;
import java.awt.event.MouseMotionAdapter;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;

/** The parts that our Swing windows share. */
final class Widgets {
  private Widgets() {}

  /** A user's text for a label or a list. The leading space keeps Swing from reading it as HTML. */
  static String plain(String text) {
    return " " + text;
  }

  /** An area for text that the user only reads. */
  static JTextArea paragraphs() {
    JTextArea text = new JTextArea();
    text.setEditable(false);
    text.setFocusable(false);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setMargin(new Insets(4, 4, 4, 4));
    return text;
  }

  static void showFromTop(JTextArea area, String text) {
    area.setText(text);
    area.setCaretPosition(0);
  }

  static JScrollPane scrolled(Component content, int widthPx, int heightPx) {
    JScrollPane pane = new JScrollPane(content);
    pane.setPreferredSize(new Dimension(widthPx, heightPx));
    return pane;
  }

  /** The main part, which takes all spare room, with another at an edge of {@link BorderLayout}. */
  static JPanel edged(Component main, String edge, Component other, int gapPx) {
    JPanel panel = new JPanel(new BorderLayout(gapPx, gapPx));
    panel.add(main);
    panel.add(other, edge);
    return panel;
  }

  static JButton button(String label, Runnable step) {
    JButton button = new JButton(label);
    button.addActionListener(click -> step.run());
    return button;
  }

  /** Follows the pointer, except while Shift is held. */
  static void onPointing(Component canvas, Consumer<MouseEvent> step) {
    canvas.addMouseMotionListener(
        new MouseMotionAdapter() {
          @Override
          public void mouseMoved(MouseEvent event) {
            if (!event.isShiftDown()) {
              step.accept(event);
            }
          }
        });
  }
}
