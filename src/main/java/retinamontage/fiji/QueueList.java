package retinamontage.fiji;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridLayout;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.DefaultListModel;
import javax.swing.Icon;
import javax.swing.ImageIcon;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.ListSelectionModel;
import retinamontage.batch.QueuedEye;
import retinamontage.batch.SignOff;
import retinamontage.core.Choices;
import retinamontage.io.ResultFile;
import retinamontage.io.image.ImageFiles;
import retinamontage.report.FieldPreview;

/** The review window's list of a study's eyes, over what has been said of the chosen one. */
final class QueueList {
  private static final int WIDTH_PX = 236;
  private static final int THUMBNAIL_PX = 56;
  private static final int DETAILS_PX = 110;

  final JComponent panel = new JPanel(new BorderLayout(0, 4));
  private final DefaultListModel<QueuedEye> eyes = new DefaultListModel<>();
  private final JList<QueuedEye> list = new JList<>(eyes);
  private final JLabel tally = new JLabel();
  private final JTextArea details = Widgets.paragraphs();

  /** Only those that have been in sight are read, and off the event thread. */
  private final Map<String, Icon> thumbnails = new HashMap<>();

  private final Background reader = new Background("Review thumbnails");
  private final Icon blank = new ImageIcon(square());

  /** A list that keeps this order, and tells the index of an eye that is clicked. */
  QueueList(List<QueuedEye> all, IntConsumer clicked) {
    all.forEach(eyes::addElement);
    list.setFocusable(false);
    list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    list.setFixedCellHeight(THUMBNAIL_PX + 4);
    list.setFixedCellWidth(THUMBNAIL_PX);
    list.setCellRenderer((any, eye, index, isChosen, hasFocus) -> cell(eye, isChosen));
    list.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseReleased(MouseEvent event) {
            clicked.accept(list.getSelectedIndex());
          }
        });
    tally.setBorder(BorderFactory.createEmptyBorder(8, 2, 4, 0));

    panel.add(tally, BorderLayout.NORTH);
    panel.add(new JScrollPane(list));
    panel.add(Widgets.scrolled(details, WIDTH_PX, DETAILS_PX), BorderLayout.SOUTH);
    panel.setPreferredSize(new Dimension(WIDTH_PX, DETAILS_PX));
  }

  int size() {
    return eyes.size();
  }

  QueuedEye get(int index) {
    return eyes.get(index);
  }

  /** Takes in newer states of eyes, which keep their places. */
  void update(List<QueuedEye> newer) {
    Map<String, QueuedEye> byName = new HashMap<>();
    newer.forEach(eye -> byName.put(eye.name, eye));
    for (int index = 0; index < size(); index++) {
      QueuedEye old = get(index);
      QueuedEye now = byName.getOrDefault(old.name, old);
      if (!now.hasResultOf(old)) {
        thumbnails.remove(old.name);
      }
      eyes.set(index, now);
    }
  }

  /** Marks an eye as the chosen one, and says how it and the study stand. */
  void refresh(int index, String warning) {
    if (list.getSelectedIndex() != index) {
      list.setSelectedIndex(index);
      list.ensureIndexIsVisible(Math.min(index + 1, size() - 1));
      list.ensureIndexIsVisible(index);
    }
    long decided =
        Collections.list(eyes.elements()).stream().filter(eye -> eye.signOff.isDecided()).count();
    tally.setText(
        decided == size() ? "All eyes are decided" : decided + " of " + size() + " eyes decided");
    SignOff chosen = get(index).signOff;
    details.setForeground(warning.isEmpty() ? list.getForeground() : ReviewWindow.DOUBTFUL);
    Widgets.showFromTop(
        details,
        Stream.of(
                warning,
                chosen.sentence().isEmpty()
                    ? "Not decided. A accepts this eye, R rejects it, and C adds a comment."
                    : chosen.sentence(),
                chosen.comment())
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("\n")));
  }

  private JComponent cell(QueuedEye eye, boolean isChosen) {
    SignOff.State state = eye.signOff.state();
    JPanel lines = new JPanel(new GridLayout(3, 1));
    lines.setOpaque(false);
    lines.add(line(eye.name, Font.BOLD, Color.BLACK));
    lines.add(
        line(
            eye.status()
                + (eye.signOff.isEdited ? ", edited" : "")
                + (eye.signOff.comment().isEmpty() ? "" : ", comment"),
            Font.PLAIN,
            eye.isDone() ? Color.BLACK : ReviewWindow.LIMITED));
    lines.add(
        line(
            state == SignOff.State.OPEN ? "" : Choices.label(state),
            Font.BOLD,
            state == SignOff.State.ACCEPTED ? ReviewWindow.SOUND : ReviewWindow.DOUBTFUL));
    JLabel picture = new JLabel(thumbnails.computeIfAbsent(eye.name, name -> request(eye)));
    JPanel cell = Widgets.edged(lines, BorderLayout.WEST, picture, 0);
    cell.setBorder(BorderFactory.createEmptyBorder(2, 2, 2, 2));
    cell.setBackground(isChosen ? new Color(0xc4dcf4) : Color.WHITE);

    return cell;
  }

  private static JLabel line(String text, int style, Color color) {
    JLabel line = new JLabel(Widgets.plain(" " + text));
    line.setFont(line.getFont().deriveFont(style));
    line.setForeground(color);
    return line;
  }

  /** Starts reading a thumbnail, and gives what stands for it until then, or if there is none. */
  private Icon request(QueuedEye eye) {
    if (eye.hasResult()) {
      reader.run(
          () -> thumbnail(eye),
          icon -> {
            thumbnails.put(eye.name, icon);
            list.repaint();
          },
          none -> {});
    }
    return blank;
  }

  private static Icon thumbnail(QueuedEye eye) {
    Path file = eye.folder().resolve(ResultFile.BATCH_THUMBNAIL.fileName());
    BufferedImage small =
        new FieldPreview(eye.name, ImageFiles.read(file).picture(), THUMBNAIL_PX).image();
    BufferedImage square = square();
    int left = (THUMBNAIL_PX - small.getWidth()) / 2;
    square.createGraphics().drawImage(small, left, (THUMBNAIL_PX - small.getHeight()) / 2, null);
    return new ImageIcon(square);
  }

  private static BufferedImage square() {
    return new BufferedImage(THUMBNAIL_PX, THUMBNAIL_PX, BufferedImage.TYPE_INT_RGB);
  }
}
