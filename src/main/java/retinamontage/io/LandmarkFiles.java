package retinamontage.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.surface.Point2;

/** Reads landmarks from ROI files and tables. */
public final class LandmarkFiles {
  /** Which image of a pair the landmarks are for. */
  public enum Side {
    FIXED,
    MOVING
  }

  private LandmarkFiles() {}

  /** Reads points in pixels. */
  public static LandmarkList read(Path file) {
    if (file.toString().endsWith(".roi")) {
      return RoiLandmarks.from(RoiFiles.read(file), file.toString());
    }
    try {
      List<String> lines = Files.readAllLines(file);
      List<String> header = Arrays.asList(lines.get(0).split(",", -1));
      List<Point2> points = new ArrayList<>();
      for (String line : lines.subList(1, lines.size())) {
        String[] cells = line.split(",", -1);
        points.add(
            new Point2(
                Double.parseDouble(cells[header.indexOf("x")]),
                Double.parseDouble(cells[header.indexOf("y")])));
      }
      return LandmarkList.of(points, file.toString());
    } catch (IOException | NumberFormatException | IndexOutOfBoundsException e) {
      throw new InputException(file + " is not a readable table with the header x,y.", e);
    }
  }

  /** Reads the landmarks of one image of a pair. */
  public static LandmarkList read(Path file, Side side, @Nullable SourceImage image) {
    return read(file);
  }

  /** The landmark file beside an image with the same base name, if there is one. */
  public static @Nullable Path beside(Path image) {
    String base = String.valueOf(image.getFileName()).replaceFirst("\\.[^.]*$", "");
    for (String extension : Arrays.asList(".roi", ".csv")) {
      if (Files.isRegularFile(image.resolveSibling(base + extension))) {
        return image.resolveSibling(base + extension);
      }
    }
    return null;
  }
}
