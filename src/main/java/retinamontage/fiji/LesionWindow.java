package retinamontage.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.Toolbar;
import ij.plugin.frame.Recorder;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.CellEditor;
import javax.swing.JButton;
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
import org.jspecify.annotations.Nullable;
import retinamontage.core.ExitStatus;
import retinamontage.measure.Proposals;
import retinamontage.measure.VisitOutlines;
import retinamontage.measure.VisitPictures;
import retinamontage.option.Arguments;
import retinamontage.option.LesionOptions;
import retinamontage.option.Option;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.surface.Point2;
import retinamontage.workflow.LesionGrowth;

/**
 * Lists the visits of an aligned stack, and helps to outline their lesions. The outlines lie in the
 * ROI Manager, where ImageJ's own tools correct them.
 */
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
  final JTextArea status = new JTextArea(STATUS_LINES, 1);
  final Map<Option<?>, JTextField> scale = new LinkedHashMap<>();

  private final ImagePlus stack;
  private final VisitPictures eye;
  private final JTable table;
  private final RoiManager manager = RoiManager.getRoiManager();

  /** Does one thing at a time, off the event thread. */
  final ExecutorService worker = Executors.newSingleThreadExecutor();

  private @Nullable ImagePlus picture;

  private LesionWindow(ImagePlus stack, VisitPictures eye) {
    this.stack = stack;
    this.eye = eye;
    rows = new VisitRows(eye.timeline);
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
    steps.add(row(button("Propose for the next visit", () -> work(this::proposeNext))));
    steps.add(scaleFields());
    steps.add(
        row(
            button("Measure", () -> measure(Optional.empty())),
            button("Measure and save...", this::save),
            button("Help", () -> Manual.show(Manual.pageOf(LesionsOverTime.LABEL)))));
    status.setEditable(false);
    status.setLineWrap(true);
    status.setWrapStyleWord(true);
    status.setText(
        "Press \"Outline by clicking\" and click inside each lesion, or draw outlines and add them to the ROI Manager with T. Write times like 6 months or 2024-03-31.");
    steps.add(new JScrollPane(status));
    JPanel content = new JPanel(new BorderLayout());
    content.setBorder(BorderFactory.createEmptyBorder(GAP_PX, GAP_PX, GAP_PX, GAP_PX));
    content.add(visitTable(), BorderLayout.CENTER);
    content.add(steps, BorderLayout.SOUTH);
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
                turnTo(eye.timeline.frameOf(eye.timeline.visits.get(row)));
              }
            });
    return new JScrollPane(table);
  }

  private JPanel scaleFields() {
    JPanel fields = new JPanel(new GridLayout(2, 0, GAP_PX, 0));
    fields.setBorder(BorderFactory.createTitledBorder("Scale (empty = from the images)"));
    Stream.of("Field of view (\u00b0)", "or pixel size (mm)", "Axial length (mm)")
        .forEach(label -> fields.add(new JLabel(label)));
    for (Option<?> option :
        Arrays.asList(Options.FIELD_OF_VIEW, Options.PIXEL_SPACING, Options.AXIAL_LENGTH)) {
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

  private static JButton button(String label, Runnable action) {
    JButton button = new JButton(label);
    button.addActionListener(event -> action.run());
    return button;
  }

  /** The stack at the left, and this window at the right with the ROI Manager below it. */
  private void arrange() {
    Rectangle screen = screen();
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
    Optional.ofNullable(picture)
        .map(ImagePlus::getWindow)
        .ifPresent(window -> window.setLocation(screen().getLocation()));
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
              Point2 pixel =
                  new Point2(canvas.offScreenX(event.getX()), canvas.offScreenY(event.getY()));
              proposeAt(pixel);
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
            worker.shutdown();
          }
        });
  }

  private void refresh() {
    if (stack.getWindow() == null || RoiManager.getRawInstance() != manager) {
      frame.dispose();
      return;
    }
    keepCorrection();
    rows.count(managed());
    clicking.setSelected(clicking.isSelected() && Toolbar.getToolId() == Toolbar.HAND);
    if (!table.isEditing()) {
      table.setRowSelectionInterval(shownRow(), shownRow());
    }
  }

  private int shownRow() {
    return eye.timeline.visits.indexOf(eye.timeline.ofFrame(stack.getT()));
  }

  private List<Roi> managed() {
    return Arrays.asList(manager.getRoisAsArray());
  }

  /** Shows the step's outcome or its failure in the status. */
  void work(Supplier<String> step) {
    keepCorrection();
    status.setText("Working...");
    worker.execute(
        () -> {
          String text;
          try {
            text = step.get();
          } catch (RuntimeException | OutOfMemoryError e) {
            text = ExitStatus.explain(e);
            if (ExitStatus.of(e) == ExitStatus.FAULT) {
              IJ.handleException(e);
            }
          }
          String outcome = text;
          SwingUtilities.invokeLater(
              () -> {
                status.setText(outcome);
                status.setCaretPosition(0);
              });
        });
  }

  /**
   * Presses the ROI Manager's Update for the user, who would else measure the outline as it was.
   */
  private void keepCorrection() {
    Roi edited = stack.getRoi();
    int index = manager.getSelectedIndex();
    if (edited != null && edited.isArea() && index >= 0) {
      Roi stored = manager.getRoi(index);
      if (VisitOutlines.frameOf(stored) == stack.getT()
          && !stored.equals(edited)
          && Objects.equals(stored.getName(), edited.getName())) {
        Roi copy = (Roi) edited.clone();
        copy.setPosition(stack);
        manager.setRoi(copy, index);
      }
    }
  }

  private void turnTo(int number) {
    keepCorrection();
    manager.deselect();
    stack.deleteRoi();
    stack.setT(number);
  }

  /** Proposes the lesion at a pixel of the frame that is shown. */
  void proposeAt(Point2 pixel) {
    int number = stack.getT();
    work(
        () -> {
          Optional<Roi> outline = Proposals.at(eye, number, pixel);
          outline.ifPresent(roi -> add(number, Collections.singletonList(roi)));
          return outline.isPresent()
              ? "Check the outline. The brush adds to it from inside, and takes away from outside."
              : "Nothing there has an edge all round. Click elsewhere in the lesion, or draw its outline and press T.";
        });
  }

  /** For the first frame after the last that has outlines. */
  String proposeNext() {
    int last =
        managed().stream().filter(Roi::isArea).mapToInt(VisitOutlines::frameOf).max().orElse(0);
    OptionalInt next =
        IntStream.rangeClosed(last + 1, eye.timeline.frameCount())
            .filter(number -> eye.timeline.ofFrame(number).isPlaced())
            .findFirst();
    if (last == 0 || !next.isPresent()) {
      return last == 0 ? "Outline the lesions of a visit first." : "The last visit has outlines.";
    }
    List<Roi> outlines = Proposals.after(eye, next.getAsInt(), managed());
    add(next.getAsInt(), outlines);
    return outlines.isEmpty()
        ? "No lesion was found again. Draw the outlines, or tick \"No lesion\"."
        : "Outlines proposed: "
            + outlines.size()
            + ". Check each, and click inside any new lesion.";
  }

  /** Shows the frame with its new outlines, of which the last is ready to be corrected. */
  private void add(int number, List<Roi> outlines) {
    SwingUtilities.invokeLater(
        () -> {
          turnTo(number);
          outlines.forEach(roi -> manager.add(stack, withoutHandles(roi), -1));
          if (!outlines.isEmpty()) {
            manager.runCommand(stack, "Show All without labels");
            manager.select(stack, manager.getCount() - 1);
          }
          refresh();
        });
  }

  /** A polygon's many handles would hide the edge that is to be checked. */
  private Roi withoutHandles(Roi roi) {
    Roi plain =
        roi instanceof PolygonRoi ? new PolygonRoi(roi.getFloatPolygon(), Roi.FREEROI) : roi;
    plain.setName(roi.getName());
    plain.setPosition(stack);
    return plain;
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
    work(() -> measure(texts));
  }

  private String measure(Map<Option<?>, String> texts) {
    for (Option<?> option : scale.keySet()) {
      if (!texts.getOrDefault(option, "0").matches("\\d+\\.?\\d*|\\.\\d+")) {
        return "\"" + texts.get(option) + "\" is no number. Correct the scale.";
      }
    }
    Settings given = Settings.NONE.withTexts(texts);
    Optional<ImagePlus> image = Optional.of(stack);
    LesionGrowth growth =
        LesionsOverTime.measure(given, image, () -> LesionsOverTime.drawn(given, image)).get();
    Optional.ofNullable(picture).ifPresent(ImagePlus::close);
    picture = growth.picture();
    Windows.showResult(picture);
    Windows.show(growth.table(), LesionsOverTime.TOTALS, false);
    Windows.show(growth.lesionTable(), LesionsOverTime.LESIONS, false);
    SwingUtilities.invokeLater(this::arrangeTables);
    record(texts);
    return String.join("\n", growth.messages());
  }

  private void record(Map<Option<?>, String> texts) {
    Map<Option<?>, String> all = new LinkedHashMap<>(texts);
    all.put(CommonInputs.IMAGE, stack.getTitle());
    List<String> options = new ArrayList<>();
    all.forEach(
        (option, text) ->
            MacroOptions.quoted(text).ifPresent(value -> options.add(option.key() + "=" + value)));
    if (IJ.recording() && options.size() == all.size()) {
      Recorder.recordString(
          (Recorder.scriptMode() ? "IJ.run(\"" : "run(\"")
              + LesionsOverTime.LABEL
              + "\", \""
              + String.join(" ", options).replace("\\", "\\\\").replace("\"", "\\\"")
              + "\");\n");
    }
  }
}
