package retinamontage.montage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Sorts the spots of two fields: the camera's, the findings to show, and those that suggest another
 * visit. The limits are on a spot's {@link Spot#strength}.
 *
 * <p>A finding is a compact patch with an edge, dark or bright, that one field has and another
 * lacks. It is shown from the field that has it, however many others lack it. A spot is no finding
 * if a field that is aimed elsewhere has it at the same pixels (dust, or a reflection in the
 * camera), if it comes in from its field's rim (a shadow or glare), or if it is faint and the other
 * field has such spots too (the sheen of a young retina). No retina changes within a video, so what
 * another frame of it lacks is a reflection or a shadow.
 */
final class Findings {
  /** Fainter spots are found in any two shots of one eye. */
  private static final double MIN_STRENGTH = 0.075;

  /**
   * For each unit of penalty by which its field is the poorer, since noise and glare fake spots.
   */
  private static final double STRENGTH_PER_PENALTY = 0.1;

  /** Sheen moves with the light, so each field has at least so many bright spots of its own. */
  private static final int MIN_SHEEN_SPOTS = 3;

  /** A finding is this many times as strong as the other field's sheen, or is plain. */
  private static final double SHEEN_FACTOR = 2;

  /** Gaps in the sheen pass for dark spots, but for fainter ones. */
  private static final double SHEEN_GAP_SHARE = 0.7;

  /** Sheen seldom reaches this. Specks and spots near a field's loss of the retina do not count. */
  private static final double PLAIN_STRENGTH = 0.17;

  /** Among the thousands of cells of a noisy overlap, a few pass the detector by chance. */
  private static final double PLAIN_OVER_NOISE = 2;

  private static final int MIN_PLAIN_NODES = 4;
  private static final double MAX_PLAIN_PENALTY = 0.6;

  /** One or two bright spots may be reflections; one dark spot of this strength is none. */
  private static final int MIN_PLAIN_SPOTS = 3;

  private static final double LONE_DARK_STRENGTH = 0.2;

  /** No tissue is this much brighter than the retina: the field has reflections. */
  private static final double REFLECTION_CONTRAST = 0.6;

  final PairQuality quality;
  final List<Spot> ofCamera = new ArrayList<>();
  final List<Spot> shown = new ArrayList<>();

  /** For each side, the strength that its sheen may reach in the other. */
  private final double[] sheen;

  private final double noiseEdge;

  Findings(FieldPair pair, CameraSpots camera) {
    SpotDetector detector = new SpotDetector(pair);
    noiseEdge = detector.noiseEdge;
    List<Spot> spots = new ArrayList<>(detector.spots);
    quality = new PairQuality(pair, spots);
    boolean ofOneVideo =
        pair.layers[0].field.place.geometry().isFilmedWith(pair.layers[1].field.place.geometry());
    spots.stream()
        .filter(spot -> (ofOneVideo && spot.isOfOneAlone()) || camera.includes(spot))
        .forEach(ofCamera::add);
    spots.removeIf(spot -> ofOneVideo || ofCamera.stream().anyMatch(spot::isSameAs));
    sheen = new double[] {sheen(spots, 0), sheen(spots, 1)};
    for (Spot spot : spots) {
      double lag =
          quality.penaltyAround(spot, spot.side) - quality.penaltyAround(spot, 1 - spot.side);
      if (spot.strength() > MIN_STRENGTH + STRENGTH_PER_PENALTY * Math.max(0, lag)
          && spot.strength() > sheenLimit(spot)
          && !spot.hugsRim()
          && shown.stream()
              .noneMatch(stronger -> stronger.side != spot.side && stronger.holds(spot))) {
        shown.add(spot);
      }
    }
  }

  private double sheenLimit(Spot spot) {
    double limit = Math.min(PLAIN_STRENGTH, sheen[1 - spot.side]);
    return spot.contrast > 0
        ? limit
        : SHEEN_GAP_SHARE * Math.min(PLAIN_STRENGTH, Math.max(sheen[0], sheen[1]));
  }

  private static double sheen(List<Spot> spots, int side) {
    return distinct(spots).stream()
        .filter(spot -> spot.side == side && spot.contrast > 0 && !spot.isOfBoth())
        .filter(spot -> spot.strength() > MIN_STRENGTH)
        .skip(MIN_SHEEN_SPOTS - 1)
        .mapToDouble(spot -> SHEEN_FACTOR * spot.strength())
        .findFirst()
        .orElse(0);
  }

  /** Each spot once, though it was found at several scales. */
  private static List<Spot> distinct(List<Spot> spots) {
    List<Spot> distinct = new ArrayList<>();
    for (Spot spot : spots) {
      if (distinct.stream().noneMatch(spot::isSameAs)) {
        distinct.add(spot);
      }
    }
    return distinct;
  }

  /** The plain findings, if they are more than one visit explains. */
  List<Spot> changes() {
    List<Spot> plain = distinct(shown.stream().filter(this::isPlain).collect(Collectors.toList()));
    return plain.size() >= MIN_PLAIN_SPOTS || plain.stream().anyMatch(Findings::isDarkBeyondDoubt)
        ? plain
        : Collections.emptyList();
  }

  private static boolean isDarkBeyondDoubt(Spot spot) {
    return spot.contrast < 0 && spot.strength() > LONE_DARK_STRENGTH;
  }

  private boolean isPlain(Spot spot) {
    return (spot.strength() > Math.max(PLAIN_STRENGTH, sheen[1 - spot.side])
            || isDarkBeyondDoubt(spot))
        && Math.abs(spot.contrast) > PLAIN_OVER_NOISE * noiseEdge
        && !spot.isSoft()
        && !spot.isOfOthersRim()
        && spot.core.nodes.length >= MIN_PLAIN_NODES
        && quality.doubtAround(spot) < MAX_PLAIN_PENALTY
        && shown.stream()
            .noneMatch(other -> other.side == spot.side && other.contrast > REFLECTION_CONTRAST);
  }
}
