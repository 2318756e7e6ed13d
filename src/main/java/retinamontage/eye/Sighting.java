package retinamontage.eye;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import retinamontage.surface.Vector3;

/** Where the fovea or the optic disc lies, and who says so. */
public final class Sighting {
  /** What stands for the {@link #source} where there is no sighting. */
  public static final String NONE = "not found";

  /** A unit vector: a viewing direction, or a spot as seen from the eye's centre. */
  public final Vector3 position;

  /** Whether the user marked it; else it was detected. */
  public final boolean isGiven;

  public Sighting(Vector3 position, boolean isGiven) {
    this.position = position;
    this.isGiven = isGiven;
  }

  /**
   * The mean of the largest group of positions that agree, if that holds more than half of them.
   *
   * @param withinRadians how far a member may lie from the group's central one
   */
  public static Optional<Sighting> ofMajority(
      List<Vector3> positions, double withinRadians, boolean isGiven) {
    Vector3 sum = Vector3.ZERO;
    int largest = positions.size() / 2 + 1;
    for (Vector3 center : positions) {
      List<Vector3> group = new ArrayList<>(positions);
      group.removeIf(other -> other.angleRadiansTo(center) > withinRadians);
      if (group.size() >= largest) {
        sum = group.stream().reduce(group.size() > largest ? Vector3.ZERO : sum, Vector3::plus);
        largest = group.size();
      }
    }
    return sum.length() == 0 ? Optional.empty() : Optional.of(new Sighting(sum.unit(), isGiven));
  }

  /** The word in tables and files. */
  public String source() {
    return isGiven ? "given" : "detected";
  }
}
