package retinamontage.fiji;

import ij.gui.Roi;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.table.DefaultTableModel;
import retinamontage.io.Decimals;
import retinamontage.io.DurationUnit;
import retinamontage.measure.Timeline;
import retinamontage.measure.VisitOutlines;

/** The visits in the table of a {@link LesionWindow}, with what the user states of them. */
@SuppressWarnings("serial")
final class VisitRows extends DefaultTableModel {
  static final int TIME = 2;
  static final int OUTLINES = 3;
  static final int NO_LESION = 4;

  /** A millionth of a day is a tenth of a second, and so keeps an angiogram's times. */
  private static final int DAY_DECIMALS = 6;

  private final transient Timeline timeline;

  VisitRows(Timeline timeline) {
    super(new String[] {"Visit", "Name", "Time or date", "Outlines", "No lesion"}, 0);
    this.timeline = timeline;
    for (Timeline.Visit visit : timeline.visits) {
      addRow(
          new Object[] {
            visit.number,
            Widgets.plain(visit.name) + (visit.isPlaced() ? "" : " (not placed)"),
            Double.isNaN(visit.seconds)
                ? ""
                : Decimals.trimmed(visit.seconds / DurationUnit.DAY.seconds, DAY_DECIMALS)
                    + " days",
            0,
            false
          });
    }
  }

  @Override
  public boolean isCellEditable(int row, int column) {
    return column == TIME || column == NO_LESION;
  }

  @Override
  public Class<?> getColumnClass(int column) {
    return column == NO_LESION ? Boolean.class : String.class;
  }

  /** Counts the areas on each visit's frames. */
  void count(List<Roi> rois) {
    for (int row = 0; row < getRowCount(); row++) {
      Timeline.Visit visit = timeline.visits.get(row);
      int count =
          (int)
              rois.stream()
                  .filter(Roi::isArea)
                  .mapToInt(VisitOutlines::frameOf)
                  .filter(frame -> frame >= 1 && frame <= timeline.frameCount())
                  .filter(frame -> timeline.ofFrame(frame).equals(visit))
                  .count();
      if (!getValueAt(row, OUTLINES).equals(count)) {
        setValueAt(count, row, OUTLINES);
      }
    }
  }

  /** The value of the times option. */
  String times() {
    return IntStream.range(0, getRowCount())
        .mapToObj(row -> getValueAt(row, TIME).toString().trim())
        .collect(Collectors.joining(", "));
  }

  /** The value of the no-lesion option. */
  String withoutLesion() {
    return IntStream.range(0, getRowCount())
        .filter(row -> Boolean.TRUE.equals(getValueAt(row, NO_LESION)))
        .mapToObj(row -> "#" + getValueAt(row, 0))
        .collect(Collectors.joining(", "));
  }
}
