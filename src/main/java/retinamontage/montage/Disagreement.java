package retinamontage.montage;

import java.util.function.Predicate;

/** How far two fields differ where both are clear, as those of different visits may. */
public final class Disagreement {
  /** A young retina's sheen moves between the shots of one visit, but makes fainter spots. */
  private static final double MARKED_CONTRAST = 0.2;

  private static final int MIN_SPOTS = 4;
  private static final double MAX_CORRELATION = 0.55;

  /** The fields' indices. */
  public final int first;

  public final int second;

  /** The correlation of their detail, from -1 to 1. */
  public final double correlation;

  /** The marked spots that only one of the two shows, and that do not stay with the camera. */
  public final long spotCount;

  Disagreement(PairQuality quality, Predicate<Blemish> staysWithCamera) {
    first = quality.pair.fields[0];
    second = quality.pair.fields[1];
    correlation = quality.correlation;
    spotCount =
        quality.spots.stream()
            .filter(
                spot -> Math.abs(spot.contrast) >= MARKED_CONTRAST && !staysWithCamera.test(spot))
            .count();
  }

  boolean isMarked() {
    return spotCount >= MIN_SPOTS || correlation < MAX_CORRELATION;
  }
}
