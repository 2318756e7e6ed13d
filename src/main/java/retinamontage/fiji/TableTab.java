package retinamontage.fiji;

import ij.measure.ResultsTable;
import java.util.Collections;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.table.AbstractTableModel;

/** A tab of the review window that shows a table to read and to copy from. */
final class TableTab {
  private static final int COLUMN_PX = 104;

  final JComponent panel;
  private final JTable table = new JTable();

  TableTab() {
    table.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
    // Names are the user's text.
    ((JComponent) table.getDefaultRenderer(Object.class)).putClientProperty("html.disable", true);
    panel = new JScrollPane(table);
  }

  void show(ResultsTable rows) {
    table.setModel(new Cells(rows));
    Collections.list(table.getColumnModel().getColumns())
        .forEach(column -> column.setPreferredWidth(COLUMN_PX));
  }

  @SuppressWarnings("serial") // It is never serialized.
  private static final class Cells extends AbstractTableModel {
    private final ResultsTable rows;
    private final String[] headings;

    Cells(ResultsTable rows) {
      this.rows = rows;
      headings = rows.getHeadings();
    }

    @Override
    public int getRowCount() {
      return rows.size();
    }

    @Override
    public int getColumnCount() {
      return 1 + headings.length;
    }

    /** The messages name rows by their numbers, which come first. */
    @Override
    public String getColumnName(int column) {
      return column == 0 ? "row" : headings[column - 1];
    }

    @Override
    public Object getValueAt(int row, int column) {
      return column == 0
          ? Integer.toString(row + 1)
          : rows.getStringValue(headings[column - 1], row);
    }
  }
}
