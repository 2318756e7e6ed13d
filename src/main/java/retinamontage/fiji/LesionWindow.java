package retinamontage.fiji;

import static retinamontage.fiji.Widgets.button;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.Toolbar;
import ij.plugin.frame.RoiManager;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FileDialog;
import java.awt.FlowLayout;
import java.awt.GraphicsEnvironment;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.CellEditor;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.JToggleButton;
import javax.swing.ListSelectionModel;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import javax.swing.WindowConstants;
import retinamontage.measure.Timeline;
import retinamontage.measure.VisitPictures;
import retinamontage.option.Arguments;
import retinamontage.option.LesionOptions;
import retinamontage.option.Option;
import retinamontage.surface.Point2;

/** Lists the visits of an aligned stack, with the steps to outline and to measure their lesions. */
final class LesionWindow {
  private static final int GAP_PX = 8;
  private static final int WIDTH_PX = 440;
  private static final int MAX_VISIBLE_ROWS = 8;
  private static final int STATUS_LINES = 4;

  /** The ROI Manager tells no listener of its changes. */
  private static final int POLL_MILLIS = 400;

  final JFrame frame = new JFrame();
  final VisitRows rows;
  final JToggleButton clicking = new JToggleButton("Outline by clicking");
  final JTextArea status = Widgets.paragraphs();
  final Map<Option<?>, JTextField> scale = new LinkedHashMap<>();

  private final ImagePlus stack;

  private final Timeline timeline;
  private final LesionOutlines outlines;
  private final LesionMeasuring measuring;
  private final JTable table;

  final Background worker = new Background("Lesions");

  private LesionWindow(ImagePlus stack, VisitPictures eye) {
    this.stack = stack;
    timeline = eye.timeline;
    outlines = new LesionOutlines(stack, eye);
    measuring = new LesionMeasuring(stack);
    rows = new VisitRows(timeline);
    table = new JTable(rows);
  }

  static LesionWindow open(ImagePlus stack) {
    LesionWindow window = new LesionWindow(stack, VisitPictures.of(stack));
    SwingUtilities.invokeLater(window::show);
    return window;
  }

  private void show() {
    Box steps = Box.createVerticalBox();
    steps.add(row(clicking, button("Correct with the brush", () -> IJ.setTool("brush"))));
    steps.add(row(button("Propose for the next visit", this::proposeNext)));
    steps.add(scaleFields());
    steps.add(
        row(
            button("Measure", () -> measure(Optional.empty())),
            button("Measure and save...", this::save),
            button("Help", () -> Manual.show(Manual.pageOf(LesionsOverTime.LABEL)))));
    status.setRows(STATUS_LINES);
    status.setColumns(1);
    status.setFocusable(true);
    status.setText(
        "Press \"Outline by clicking\" and click inside each lesion, or draw outlines and add them to the ROI Manager with T. Write times like 6 months or 2024-03-31.");
    steps.add(new JScrollPane(status));
    JPanel content = Widgets.edged(visitTable(), BorderLayout.SOUTH, steps, 0);
    content.setBorder(BorderFactory.createEmptyBorder(GAP_PX, GAP_PX, GAP_PX, GAP_PX));

    frame.setContentPane(content);
    frame.setTitle("Lesions over Time: " + stack.getTitle());
    frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    frame.pack();
    arrange();
    listen();
    frame.setVisible(true);
  }

  private JScrollPane visitTable() {
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table.putClientProperty("terminateEditOnFocusLost", true);
    table.setRowHeight(table.getRowHeight() + GAP_PX / 2);
    table.getTableHeader().setReorderingAllowed(false);
    table.getColumnModel().getColumn(0).setPreferredWidth(WIDTH_PX / 10);
    table.getColumnModel().getColumn(1).setPreferredWidth(WIDTH_PX / 3);
    table.getColumnModel().getColumn(VisitRows.TIME).setPreferredWidth(WIDTH_PX / 4);
    table.setPreferredScrollableViewportSize(
        new Dimension(
            WIDTH_PX, table.getRowHeight() * Math.min(MAX_VISIBLE_ROWS, rows.getRowCount())));
    table
        .getSelectionModel()
        .addListSelectionListener(
            event -> {
              int row = table.getSelectedRow();
              if (row >= 0 && row != shownRow()) {
                outlines.turnTo(timeline.frameOf(timeline.visits.get(row)));
              }
            });
    return new JScrollPane(table);
  }

  private JPanel scaleFields() {
    JPanel fields = new JPanel(new GridLayout(2, 0, GAP_PX, 0));
    fields.setBorder(BorderFactory.createTitledBorder("Scale (empty = from the images)"));
    Stream.of("Field of view (\u00b0)", "or pixel size (mm)", "Axial length (mm)")
        .forEach(label -> fields.add(new JLabel(label)));
    for (Option<?> option : LesionMeasuring.SCALE) {
      JTextField field = new JTextField();
      field.setToolTipText(option.helpText());
      scale.put(option, field);
      fields.add(field);
    }
    return fields;
  }

  private static JPanel row(Component... parts) {
    JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, GAP_PX, GAP_PX));
    Stream.of(parts).forEach(row::add);
    return row;
  }

  /** The stack at the left, and this window at the right with the ROI Manager below it. */
  private void arrange() {
    Rectangle screen = screen();
    RoiManager manager = outlines.manager;
    int right = screen.x + screen.width;
    int bottom = screen.y + screen.height;
    frame.setLocation(
        right - frame.getWidth(),
        Math.max(screen.y, bottom - manager.getHeight() - frame.getHeight()));
    manager.setLocation(right - manager.getWidth(), bottom - manager.getHeight());
    Optional.ofNullable(stack.getWindow())
        .ifPresent(window -> window.setLocation(screen.x, window.getY()));
  }

  /** Below the picture and beside this window, whose status they would cover. */
  private void arrangeTables() {
    int bottom = screen().y + screen().height;
    measuring.pictureWindow().ifPresent(window -> window.setLocation(screen().getLocation()));
    for (String title : Arrays.asList(LesionsOverTime.TOTALS, LesionsOverTime.LESIONS)) {
      Window shown = WindowManager.getWindow(title);
      if (shown != null && shown.getBounds().intersects(frame.getBounds())) {
        int height = screen().height / (title.equals(LesionsOverTime.TOTALS) ? 3 : 4);
        shown.setBounds(
            screen().x, bottom - height, Math.max(WIDTH_PX, frame.getX() - screen().x), height);
      }
    }
    frame.toFront();
  }

  private static Rectangle screen() {
    return GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
  }

  private void listen() {
    ImageCanvas canvas = stack.getCanvas();
    MouseAdapter clicks =
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            if (clicking.isSelected()
                && Toolbar.getToolId() == Toolbar.HAND
                && event.getClickCount() == 1) {
              proposeAt(
                  new Point2(canvas.offScreenX(event.getX()), canvas.offScreenY(event.getY())));
            }
          }
        };
    canvas.addMouseListener(clicks);
    // The hand draws nothing, and choosing another tool ends the clicking.
    clicking.addActionListener(event -> IJ.setTool(clicking.isSelected() ? "hand" : "polygon"));
    Timer timer = new Timer(POLL_MILLIS, event -> refresh());
    timer.start();
    // Else every frame would show all frames' outlines.
    boolean sliceOnly = Prefs.showAllSliceOnly;
    Prefs.showAllSliceOnly = true;
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            timer.stop();
            Prefs.showAllSliceOnly = sliceOnly;
            canvas.removeMouseListener(clicks);
          }
        });
  }

  private void refresh() {
    if (stack.getWindow() == null || RoiManager.getRawInstance() != outlines.manager) {
      frame.dispose();
      return;
    }
    outlines.keepCorrection();
    rows.count(outlines.all());
    clicking.setSelected(clicking.isSelected() && Toolbar.getToolId() == Toolbar.HAND);
    if (!table.isEditing()) {
      table.setRowSelectionInterval(shownRow(), shownRow());
    }
  }

  private int shownRow() {
    return timeline.visits.indexOf(timeline.ofFrame(stack.getT()));
  }

  /** Shows the step's outcome or its failure in the status. */
  private void work(Supplier<String> step, Runnable then) {
    outlines.keepCorrection();
    status.setText("Working...");
    worker.run(
        step,
        text -> {
          Widgets.showFromTop(status, text);
          then.run();
        },
        failure -> Widgets.showFromTop(status, Windows.explain(failure)));
  }

  /** Proposes the lesion at a pixel of the frame that is shown. */
  void proposeAt(Point2 pixel) {
    int number = stack.getT();
    work(() -> outlines.proposeAt(number, pixel), this::refresh);
  }

  void proposeNext() {
    work(outlines::proposeNext, this::refresh);
  }

  private void save() {
    FileDialog dialog =
        new FileDialog(frame, "Save the totals, and the rest beside them", FileDialog.SAVE);
    dialog.setFile("growth.csv");
    dialog.setVisible(true);
    Stream.of(dialog.getFiles()).forEach(file -> measure(Optional.of(file.toPath())));
  }

  void measure(Optional<Path> file) {
    Optional.ofNullable(table.getCellEditor()).ifPresent(CellEditor::stopCellEditing);
    Map<Option<?>, String> texts = new LinkedHashMap<>();
    texts.put(CommonInputs.ROI_MANAGER, "true");
    texts.put(LesionOptions.TIMES, rows.times());
    texts.put(LesionOptions.NO_LESION, rows.withoutLesion());
    scale.forEach((option, field) -> texts.put(option, field.getText().trim().replace(',', '.')));
    // The dialog has asked before replacing.
    file.ifPresent(path -> texts.put(Arguments.OUTPUT, path.toString()));
    file.ifPresent(path -> texts.put(Arguments.OVERWRITE, "true"));
    texts.values().removeIf(String::isEmpty);
    work(() -> measuring.run(texts), this::arrangeTables);
  }
}
