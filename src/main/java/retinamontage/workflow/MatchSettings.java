package retinamontage.workflow;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.matching.MatchOptions;

/** How two images are matched. Each {@code with} method checks its value and returns a copy. */
public final class MatchSettings {
  private final Optics optics;
  private final boolean geometryOnly;
  private final boolean paired;
  private final boolean warpedImage;

  /** Null until the caller tunes the matcher. */
  private final @Nullable MatchOptions tuning;

  private MatchSettings(
      Optics optics,
      boolean geometryOnly,
      boolean paired,
      boolean warpedImage,
      @Nullable MatchOptions tuning) {
    if (paired && tuning != null) {
      throw new InputException(
          "The options neighbors and dimension tune the search for partners, so they have no"
              + " effect on paired landmarks. Leave them out, or leave out the paired option.");
    }
    this.optics = optics;
    this.geometryOnly = geometryOnly;
    this.paired = paired;
    this.warpedImage = warpedImage;
    this.tuning = tuning;
  }

  /** Settings for landmarks in any order. */
  public static MatchSettings defaults() {
    return new MatchSettings(Optics.defaults(), false, false, false, null);
  }

  public MatchSettings withOptics(Optics newOptics) {
    return new MatchSettings(newOptics, geometryOnly, paired, warpedImage, tuning);
  }

  /** Whether to go by the landmarks' positions alone; pixels then only give the field's outline. */
  public MatchSettings withGeometryOnly(boolean positionsAlone) {
    return new MatchSettings(optics, positionsAlone, paired, warpedImage, tuning);
  }

  /** Whether the lists are in partner order already. Pairs that contradict the rest are flagged. */
  public MatchSettings withPaired(boolean inPartnerOrder) {
    return new MatchSettings(optics, geometryOnly, inPartnerOrder, warpedImage, tuning);
  }

  /** The size k of each landmark's neighbourhood, from 2 to 12; by default 7. */
  public MatchSettings withNeighbors(int k) {
    return new MatchSettings(
        optics, geometryOnly, paired, warpedImage, matchOptions().withNeighbors(k));
  }

  /** The highest dimension h of the simplices, from 1 to 3; by default 2, which is triangles. */
  public MatchSettings withDimension(int h) {
    return new MatchSettings(
        optics, geometryOnly, paired, warpedImage, matchOptions().withDimension(h));
  }

  /** Whether the output folder also gets the moving image on the fixed one's pixels, in full. */
  public MatchSettings withWarpedImage(boolean written) {
    return new MatchSettings(optics, geometryOnly, paired, written, tuning);
  }

  boolean writesWarpedImage() {
    return warpedImage;
  }

  Optics optics() {
    return optics;
  }

  boolean isGeometryOnly() {
    return geometryOnly;
  }

  boolean isPaired() {
    return paired;
  }

  MatchOptions matchOptions() {
    return tuning == null ? MatchOptions.defaults() : tuning;
  }

  /** The record for the registration file, whose eye and fields hold the optics. */
  Map<String, Object> toRecord() {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("geometryOnly", geometryOnly);
    record.put("paired", paired);
    if (!paired) {
      record.put("neighbors", matchOptions().neighbors());
      record.put("dimension", matchOptions().dimension());
    }
    return record;
  }
}
