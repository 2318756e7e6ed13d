package retinamontage.fiji;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.swing.table.AbstractTableModel;
import retinamontage.registration.Correspondence;
import retinamontage.registration.Correspondence.End;
import retinamontage.surface.Point2;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.PointMapper;

/** A montage's pairs as the rows of a table, which can be deleted and moved. */
@SuppressWarnings("serial") // It is never serialized.
final class PairRows extends AbstractTableModel {
  private static final String[] COLUMNS = {
    "image_a", "x_a", "y_a", "image_b", "x_b", "y_b", "source", "residual_px", "agrees"
  };

  private final PointMapper mapper;
  private final List<Correspondence> pairs;
  private int edits;

  PairRows(MontageResult result) {
    mapper = result.mapper();
    pairs = result.pairs();
  }

  List<Correspondence> pairs() {
    return new ArrayList<>(pairs);
  }

  Correspondence pair(int row) {
    return pairs.get(row);
  }

  /** How many deletions and moves the fit has not seen. */
  int edits() {
    return edits;
  }

  void delete(int... rows) {
    int[] sorted = rows.clone();
    Arrays.sort(sorted);
    for (int i = sorted.length - 1; i >= 0; i--) {
      pairs.remove(sorted[i]);
    }
    edits += rows.length;
    fireTableDataChanged();
  }

  /** Moves the pair's end in the named image. Its residual is that under the present fit. */
  void move(int row, String image, Point2 pixel) {
    Correspondence pair = pairs.get(row);
    End a = moved(pair.a(), image, pixel);
    End b = moved(pair.b(), image, pixel);
    double residualPx = mapper.map(b.pixel(), b.image(), a.image()).distanceTo(a.pixel());
    pairs.set(row, pair.edited(a, b, residualPx));
    edits++;
    fireTableRowsUpdated(row, row);
  }

  private static End moved(End end, String image, Point2 pixel) {
    return end.image().equals(image) ? new End(image, end.landmark(), pixel) : end;
  }

  @Override
  public int getRowCount() {
    return pairs.size();
  }

  @Override
  public int getColumnCount() {
    return COLUMNS.length;
  }

  @Override
  public String getColumnName(int column) {
    return COLUMNS[column];
  }

  @Override
  public Class<?> getColumnClass(int column) {
    return pairs.isEmpty() ? Object.class : getValueAt(0, column).getClass();
  }

  @Override
  public Object getValueAt(int row, int column) {
    Correspondence pair = pairs.get(row);
    Object[] cells = {
      pair.a().image(),
      pair.a().pixel().x,
      pair.a().pixel().y,
      pair.b().image(),
      pair.b().pixel().x,
      pair.b().pixel().y,
      pair.source(),
      pair.residualPx(),
      pair.isCarried() ? "" : pair.agrees() ? "yes" : "no"
    };
    return cells[column];
  }
}
