package retinamontage.benchmark.paper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import retinamontage.simulation.NamedPoints;
import retinamontage.simulation.NamedPoints.Entry;
import retinamontage.surface.Lifting;
import retinamontage.surface.Point2;

/** The paper's landmark sets, which come with no calibration and so lie on the plane. */
record WarpedSets(Path data) {
  /** The pairs that {@code warped.csv} lists, by group. */
  Map<String, List<Trial>> groups() {
    Map<String, List<Trial>> groups = new LinkedHashMap<>();
    for (String[] row : rows("warped.csv")) {
      groups
          .computeIfAbsent(row[1], group -> new ArrayList<>())
          .add(new Trial(read(row[2]), read(row[3])));
    }
    return groups;
  }

  /** Each of that many frames, counted from 1, with the one that comes some frames later. */
  List<Trial> frames(String set, int first, int count, int gap) {
    return IntStream.range(first, first + count)
        .mapToObj(frame -> new Trial(frame(set, frame), frame(set, frame + gap)))
        .toList();
  }

  NamedPoints frame(String set, int frame) {
    return read("warped/" + set + "/" + (frame < 10 ? "0" : "") + frame + ".csv");
  }

  private NamedPoints read(String file) {
    List<Entry> entries = new ArrayList<>();
    for (String[] row : rows(file)) {
      Point2 pixel = new Point2(Double.parseDouble(row[1]), Double.parseDouble(row[2]));
      entries.add(new Entry(Integer.parseInt(row[0]), pixel));
    }
    return new NamedPoints(entries, Lifting.plane());
  }

  private List<String[]> rows(String file) {
    try {
      return Files.readAllLines(data.resolve(file)).stream()
          .skip(1)
          .map(line -> line.split(",", -1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
