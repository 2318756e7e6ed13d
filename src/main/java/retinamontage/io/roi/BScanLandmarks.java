package retinamontage.io.roi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import retinamontage.core.InputException;
import retinamontage.io.image.SourceImage;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.table.LandmarkList;
import retinamontage.surface.Point2;

/** Brings a volume's landmarks onto its en-face image, wherever they were clicked. */
public final class BScanLandmarks {
  private BScanLandmarks() {}

  /** The landmarks of a file, which lie on B-scans if they name slices past the first. */
  public static LandmarkList read(
      Path file, Side side, SourceImage bScan, SourceImage enFace, UnaryOperator<Point2> toEnFace) {
    return namesBScans(file)
        ? fromBScans(LandmarkFiles.read(file, side, bScan), toEnFace)
        : LandmarkFiles.read(file, side, enFace);
  }

  /** The landmarks as they are, unless they name slices past the first. */
  public static LandmarkList fromEither(LandmarkList landmarks, UnaryOperator<Point2> toEnFace) {
    return namesBScans(landmarks) ? fromBScans(landmarks, toEnFace) : landmarks;
  }

  /** Each point's A-scan and B-scan. The depth at which it was clicked does not matter. */
  public static LandmarkList fromBScans(LandmarkList landmarks, UnaryOperator<Point2> toEnFace) {
    List<Point2> points = new ArrayList<>();
    for (int slice : landmarks.slices) {
      if (slice < 1) {
        throw InputException.format(
            "Landmark %s in %s belongs to no B-scan. Click it again on the stack with the"
                + " multi-point tool.",
            points.size() + 1, landmarks.origin);
      }
      points.add(toEnFace.apply(new Point2(landmarks.points.get(points.size()).x, slice - 1)));
    }
    return LandmarkList.of(points, landmarks.labels, landmarks.origin)
        .withNotes(landmarks.findings());
  }

  private static boolean namesBScans(Path file) {
    try {
      return namesBScans(LandmarkFiles.read(file));
    } catch (InputException needsAnImageOrIsDamaged) {
      return false;
    }
  }

  private static boolean namesBScans(LandmarkList landmarks) {
    return landmarks.slices.stream().anyMatch(slice -> slice > 1);
  }
}
