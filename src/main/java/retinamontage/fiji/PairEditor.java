package retinamontage.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import retinamontage.core.ExitStatus;
import retinamontage.core.InputException;
import retinamontage.io.ResultFile;
import retinamontage.registration.Correspondence;
import retinamontage.registration.MontageCanvas;
import retinamontage.surface.Point2;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.Output;

/** The window in which a montage's pairs are looked at, deleted, moved and fitted again. */
final class PairEditor {
  private static final int GAP_PX = 6;
  private static final int[] COLUMN_WIDTHS_PX = {130, 75, 75, 130, 75, 75, 75, 105, 60};
  private static final int TABLE_HEIGHT_PX = 190;

  private final Map<String, ImagePlus> openImages;
  private final Optional<Path> folder;
  private volatile long savedAtMs;
  private final JFrame frame = new JFrame("Montage pairs");
  private final JTable table = new JTable();
  private final JLabel hint = new JLabel();
  private final List<JComponent> controls = new ArrayList<>();
  private final PairMarks marks = new PairMarks();
  private final CloseUp viewA;
  private final CloseUp viewB;

  private MontageResult result;
  private PairRows rows;
  private @Nullable ImagePlus montage;

  private PairEditor(
      MontageResult first, Map<String, ImagePlus> openImages, Optional<Path> folder) {
    this.openImages = openImages;
    this.folder = folder;
    savedAtMs = registrationDateMs();
    result = first;
    rows = new PairRows(first);
    viewA = new CloseUp(name -> result.field(name).getBufferedImage(), this::move);
    viewB = new CloseUp(name -> result.field(name).getBufferedImage(), this::move);
  }

  /**
   * Opens the window, and returns at once.
   *
   * @param openImages the fields that have windows of their own, by name
   * @param folder where the result was saved; each new fit replaces it there
   */
  static void open(
      MontageResult result,
      Map<String, ImagePlus> openImages,
      @Nullable ImagePlus montage,
      Optional<Path> folder) {
    SwingUtilities.invokeLater(
        () -> {
          PairEditor editor = new PairEditor(result, openImages, folder);
          editor.layOut();
          editor.take(result, montage);
          editor.showWindow();
        });
  }

  private void layOut() {
    // A name that starts with <html> is still a name.
    ((JComponent) table.getDefaultRenderer(String.class)).putClientProperty("html.disable", true);
    table.setAutoCreateRowSorter(true);
    table.getSelectionModel().addListSelectionListener(event -> showChosen());
    table.setPreferredScrollableViewportSize(
        new Dimension(Arrays.stream(COLUMN_WIDTHS_PX).sum(), TABLE_HEIGHT_PX));
    JPanel views = new JPanel(new GridLayout(1, 2, GAP_PX, 0));
    views.add(viewA);
    views.add(viewB);
    controls.addAll(Arrays.asList(viewA, viewB));
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT));
    buttons.add(button("Show as table", () -> result.table().show(MontageWindows.TABLE)));
    buttons.add(button("Undo edits", () -> take(result, montage)));
    buttons.add(button("Delete pairs", this::deleteChosen));
    buttons.add(button(folder.isPresent() ? "Fit again and save" : "Fit again", this::fitAgain));
    JPanel foot = new JPanel(new BorderLayout());
    foot.add(hint, BorderLayout.NORTH);
    foot.add(buttons);
    JPanel content = new JPanel(new BorderLayout(0, GAP_PX));
    content.setBorder(BorderFactory.createEmptyBorder(GAP_PX, GAP_PX, 0, GAP_PX));
    content.add(views, BorderLayout.NORTH);
    content.add(new JScrollPane(table));
    content.add(foot, BorderLayout.SOUTH);
    frame.setContentPane(content);
  }

  private JButton button(String label, Runnable action) {
    JButton button = new JButton(label);
    button.addActionListener(event -> action.run());
    controls.add(button);
    return button;
  }

  private void showWindow() {
    frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            marks.clear();
            WindowManager.removeWindow(frame);
          }
        });
    frame.pack();
    Rectangle screen = GUI.getMaxWindowBounds();
    frame.setLocation(
        screen.x + screen.width - frame.getWidth(), screen.y + screen.height - frame.getHeight());
    WindowManager.addWindow(frame);
    // The montage stays in front; this window is for those who look closer.
    frame.setAutoRequestFocus(false);
    frame.setVisible(true);
  }

  private void take(MontageResult fitted, @Nullable ImagePlus fittedMontage) {
    table.clearSelection();
    result = fitted;
    montage = fittedMontage;
    rows = new PairRows(fitted);
    table.setModel(rows);
    for (int column = 0; column < COLUMN_WIDTHS_PX.length; column++) {
      table.getColumnModel().getColumn(column).setPreferredWidth(COLUMN_WIDTHS_PX[column]);
    }
    choose(0);
  }

  private void choose(int shownRow) {
    int last = Math.min(shownRow, table.getRowCount() - 1);
    if (last >= 0) {
      table.setRowSelectionInterval(last, last);
    }
    showChosen();
  }

  private int chosenRow() {
    int shown = table.getSelectedRow();
    return shown < 0 || shown >= table.getRowCount() ? -1 : table.convertRowIndexToModel(shown);
  }

  private void showChosen() {
    hint.setText(
        rows.edits() == 0
            ? "Choose a row to see its pair, and click in a close-up to move it. Headings sort."
            : "Edits that wait for a new fit: " + rows.edits());
    marks.clear();
    int row = chosenRow();
    if (row < 0) {
      viewA.clear();
      viewB.clear();
      return;
    }
    Correspondence pair = rows.pair(row);
    viewA.showEnd(pair.a());
    viewB.showEnd(pair.b());
    marks.add(openImages.get(pair.a().image()), pair.a().pixel());
    marks.add(openImages.get(pair.b().image()), pair.b().pixel());
    marks.add(montage, result.mapper().map(pair.a().pixel(), pair.a().image(), MontageCanvas.NAME));
  }

  private void move(String image, Point2 pixel) {
    rows.move(chosenRow(), image, pixel);
    showChosen();
  }

  private void deleteChosen() {
    int first = table.getSelectedRow();
    int[] chosen =
        Arrays.stream(table.getSelectedRows()).map(table::convertRowIndexToModel).toArray();
    table.clearSelection();
    rows.delete(chosen);
    choose(first);
  }

  private void fitAgain() {
    if (rows.edits() == 0) {
      hint.setText("Nothing has changed. Delete or move a pair first.");
      return;
    }
    controls.forEach(control -> control.setEnabled(false));
    MontageResult earlier = result;
    List<Correspondence> pairs = rows.pairs();
    new Thread(() -> fit(earlier, pairs), "Fit again").start();
  }

  /** The editor may stay open for long, and replaces only the results that it shows. */
  private long registrationDateMs() {
    String name = ResultFile.REGISTRATION.fileName();
    return folder.map(path -> path.resolve(name).toFile().lastModified()).orElse(0L);
  }

  /** Runs off the event thread. After a failure the edits are still there. */
  private void fit(MontageResult earlier, List<Correspondence> pairs) {
    Output output = folder.map(path -> Output.to(path).withOverwrite(true)).orElse(Output.NONE);
    try (StatusBar progress = StatusBar.start()) {
      if (registrationDateMs() != savedAtMs && registrationDateMs() != 0) {
        throw new InputException(
            "Another run has saved its results in the output folder. Move them, and fit again.");
      }
      MontageResult fitted = ImageStitcher.refit(earlier, pairs, output, progress);
      savedAtMs = registrationDateMs();
      ImagePlus shown = MontageWindows.show(fitted, progress);
      SwingUtilities.invokeLater(() -> take(fitted, shown));
    } catch (RuntimeException | OutOfMemoryError failure) {
      if (ExitStatus.of(failure) == ExitStatus.FAULT) {
        IJ.handleException(failure);
      }
      Windows.showError(ExitStatus.explain(failure));
    } finally {
      SwingUtilities.invokeLater(() -> controls.forEach(control -> control.setEnabled(true)));
    }
  }
}
