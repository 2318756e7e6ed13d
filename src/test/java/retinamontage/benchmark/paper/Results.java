package retinamontage.benchmark.paper;

import ij.gui.Plot;
import java.awt.Color;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import retinamontage.io.table.Table;

/** One experiment's table of percentages, with a named row for each condition. */
final class Results {
  /** Blue, vermilion, sky blue and orange, from the palette of Okabe and Ito. */
  private static final int[] COLORS = {0x0072B2, 0xD55E00, 0x56B4E9, 0xE69F00};

  private final String name;
  private final String condition;
  private final List<String> series;
  private final List<String> labels = new ArrayList<>();
  private final List<List<Double>> rows = new ArrayList<>();

  Results(String name, String condition, List<String> series) {
    this.name = name;
    this.condition = condition;
    this.series = series;
    System.out.println("\n" + name + "\n" + condition + " | " + String.join(" | ", series));
  }

  void add(String label, List<Double> percentages) {
    labels.add(label);
    rows.add(percentages);
    System.out.println(
        percentages.stream()
            .map(value -> String.format(Locale.ROOT, "%.1f", value))
            .collect(Collectors.joining(" | ", label + " | ", "")));
  }

  void writeTable(Path folder) {
    List<String> columns = new ArrayList<>(series);
    columns.add(0, condition);
    List<List<Object>> cells = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      cells.add(new ArrayList<>(rows.get(row)));
      cells.get(row).add(0, labels.get(row));
    }
    try (OutputStream out = Files.newOutputStream(folder.resolve(name + ".csv"))) {
      new Table(columns, cells).writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void writeTableAndPlot(Path folder) {
    writeTable(folder);
    // ImageJ takes an axis label in braces as the names of the ticks.
    Plot plot = new Plot(name, "{" + String.join(",", labels) + "}", "true pairs missed (%)");
    plot.setFrameSize(Math.max(480, 130 * labels.size()), 320);
    plot.setLimits(-0.5, labels.size() - 0.5, -3, 135);
    plot.setMaxIntervals(Math.max(12, labels.size() + 1));
    plot.setLineWidth(2);
    for (int column = 0; column < series.size(); column++) {
      int chosen = column;
      // Side by side, so that equal values do not hide each other.
      double shift = 0.07 * (column - (series.size() - 1) / 2.0);
      double[] places = IntStream.range(0, rows.size()).mapToDouble(row -> row + shift).toArray();
      Color color = new Color(COLORS[column]);
      plot.setColor(color, color);
      boolean ordered = Character.isDigit(labels.get(labels.size() - 1).charAt(0));
      double[] values = rows.stream().mapToDouble(row -> row.get(chosen)).toArray();
      plot.add(ordered ? "connected circle" : "circle", places, values);
    }
    plot.setColor(Color.BLACK);
    plot.setLineWidth(1);
    plot.addLabel(0, 0, name + ": " + condition);
    plot.setLegend(String.join("\n", series), Plot.TOP_LEFT);
    try {
      ImageIO.write(
          plot.getProcessor().getBufferedImage(), "png", folder.resolve(name + ".png").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
