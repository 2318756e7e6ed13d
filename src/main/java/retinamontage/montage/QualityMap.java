package retinamontage.montage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.image.PixelBox;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** How much worse each field is, at each of its nodes, than the others that show the place. */
final class QualityMap {
  /** Each field is compared with so many of those that overlap it most. */
  private static final int MAX_RIVALS = 6;

  /** An overlap of fewer nodes, a hundredth of a field, is too small to judge by. */
  private static final int MIN_SHARED_NODES = 200;

  /** Added to the brightness as a share of its median, so that black has a logarithm. */
  private static final float DARK_SHARE = 0.05f;

  /** Enough to pay for a seam all round the smallest spot. */
  private static final float SPOT_PENALTY = 10;

  /** The margin that goes with a spot, so that the seam's blend stays clear of it. */
  private static final double SPOT_MARGIN_CELLS = 2.5;

  /** A fainter spot is left out only if it stays with the camera. */
  private static final double MIN_SPOT_CONTRAST = 0.06;

  /** Of two fields, that which needs more brightening is the noisier. */
  private static final float EXPOSURE_TOLERANCE = 0.35f;

  private static final float MAX_EXPOSURE_PENALTY = 0.3f;

  /** A wide field gives way to a closer view unless that is badly spoilt beside one of its kind. */
  private static final float COARSE_PENALTY = 1;

  /** From this penalty on a node is spoilt, and not just a little worse. */
  private static final float SPOILT = 0.15f;

  /** A smaller area that another field fills is a detour of the seam. */
  private static final int MIN_REPORTED_NODES = 40;

  /** For each layer and node, the logarithm of the evenly lit brightness; NaN if it shows none. */
  final float[][] logs;

  /** For each layer and node, 0 if no field is better. */
  final float[][] penalties;

  final List<Disagreement> disagreements = new ArrayList<>();

  private final List<Layer> layers;
  private final SphereImage canvas;
  private final Blemish.Cause[][] causes;
  private final List<Blemish> spots = new ArrayList<>();

  QualityMap(List<Layer> layers, SphereImage canvas, Lighting lighting, Progress progress) {
    this.layers = layers;
    this.canvas = canvas;
    logs = new float[layers.size()][];
    penalties = new float[layers.size()][];
    causes = new Blemish.Cause[layers.size()][];
    float[][] logGains = new float[layers.size()][];
    Parallel.forEach(
        layers.size(),
        index -> {
          logs[index] = logarithms(layers.get(index), lighting.meanBrightness(index));
          logGains[index] = lighting.logGains(index);
          penalties[index] = new float[logs[index].length];
          causes[index] = new Blemish.Cause[logs[index].length];
        });
    List<Blemish> candidates = new ArrayList<>();

    // One field's pairs at a time, so that memory does not grow with the number of all pairs.
    for (int first = 0; first < layers.size(); first++) {
      progress.checkCancelled();
      for (PairQuality quality : compareWithLater(first)) {
        if (!preferCloserView(quality.pair)) {
          addPenalties(quality, logGains);
          candidates.addAll(quality.spots);
        }
        disagreements.add(new Disagreement(quality, this::staysWithCamera));
      }
    }
    candidates.removeIf(this::isLesserFault);
    for (Blemish candidate : candidates) {
      judge(candidate, candidates).ifPresent(this::addSpot);
    }
    disagreements.removeIf(overlap -> !overlap.isMarked());
  }

  private static float[] logarithms(Layer layer, float[] brightness) {
    float dark = DARK_SHARE * Blob.quantile(brightness, Blob.nodesOf(layer.inside), 0.5);
    float[] logs = new float[brightness.length];
    for (int node = 0; node < logs.length; node++) {
      logs[node] =
          layer.inside[node] > 0 && dark > 0
              ? (float) Math.log(Math.max(0, brightness[node]) + dark)
              : Float.NaN;
    }
    return logs;
  }

  private List<PairQuality> compareWithLater(int first) {
    int[] seconds =
        IntStream.range(first + 1, layers.size())
            .filter(second -> isRival(first, second) || isRival(second, first))
            .toArray();
    return Parallel.map(seconds.length, i -> new FieldPair(layers, logs, first, seconds[i]))
        .parallelStream()
        .filter(pair -> pair.sharedNodes.length >= MIN_SHARED_NODES)
        .map(PairQuality::new)
        .collect(Collectors.toList());
  }

  private boolean isRival(int field, int other) {
    PixelBox box = layers.get(field).box;
    long area = box.intersection(layers.get(other).box).area();
    return area > 0
        && layers.stream().filter(layer -> box.intersection(layer.box).area() > area).count()
            <= MAX_RIVALS;
  }

  /** Whether one side is a closer view. The two are then of different kinds, and not comparable. */
  private boolean preferCloserView(FieldPair pair) {
    for (int side = 0; side < 2; side++) {
      if (layers.get(pair.fields[1 - side]).isCloserViewThan(layers.get(pair.fields[side]))) {
        for (int node : pair.sharedNodes) {
          raise(
              pair.fields[side],
              pair.nodesInLayer[side][node],
              COARSE_PENALTY,
              Blemish.Cause.COARSE);
        }
        return true;
      }
    }
    return false;
  }

  private void addPenalties(PairQuality quality, float[][] logGains) {
    FieldPair pair = quality.pair;
    for (int side = 0; side < 2; side++) {
      int field = pair.fields[side];
      float[] otherGains = pair.gather(logGains[pair.fields[1 - side]], 1 - side);
      for (int node : pair.sharedNodes) {
        int own = pair.nodesInLayer[side][node];
        float dimness = (logGains[field][own] - otherGains[node] - EXPOSURE_TOLERANCE) / 2;
        boolean brighter = pair.smooth[side][node] > pair.smooth[1 - side][node];
        Blemish.Cause lit = brighter ? Blemish.Cause.GLARE : Blemish.Cause.SHADOW;
        raise(field, own, Math.min(MAX_EXPOSURE_PENALTY, dimness), Blemish.Cause.SHADOW);
        raise(field, own, quality.light[side][node], lit);
        raise(field, own, quality.blur[side][node], Blemish.Cause.BLUR);
      }
    }
  }

  private void raise(int field, int node, float penalty, Blemish.Cause cause) {
    if (penalty > penalties[field][node]) {
      penalties[field][node] = penalty;
      causes[field][node] = cause;
    }
  }

  /** Whether the field that lacks the spot is more spoilt around it than the spot is. */
  private boolean isLesserFault(Blemish spot) {
    double lead = penaltyAround(spot, spot.betterField) - penaltyAround(spot, spot.field);
    return lead > PairQuality.LIGHT_PENALTY * Math.max(MIN_SPOT_CONTRAST, Math.abs(spot.contrast));
  }

  private double penaltyAround(Blemish spot, int field) {
    Layer layer = layers.get(field);
    double reach = spot.radiusPx / layer.grid.stepX + SPOT_MARGIN_CELLS;
    Point2 center = layer.grid.fromSource(spot.center);
    return Blob.mean(
        penalties[field],
        Blob.ring(layer.grid, layer.inside, center, reach, reach + SPOT_MARGIN_CELLS));
  }

  /** What two fields show from different aims is on the retina, whatever a third one shows. */
  private Optional<Blemish> judge(Blemish spot, List<Blemish> all) {
    boolean strong = Math.abs(spot.contrast) >= MIN_SPOT_CONTRAST;
    for (Blemish other : all) {
      if (other.coincidesWith(spot) && hasMoved(spot, other.field)) {
        return strong ? Optional.of(spot.reversed()) : Optional.empty();
      }
    }
    if (staysWithCamera(spot)) {
      return Optional.of(spot.withCause(Blemish.Cause.CAMERA_SPOT));
    }
    return strong ? Optional.of(spot) : Optional.empty();
  }

  /** Where on the canvas another field has the pixel of the camera that shows the spot. */
  private Point2 sameCameraPixel(Blemish spot, int other) {
    return layers.get(other).field.place.mapTo(canvas, layers.get(spot.field).warp.at(spot.center));
  }

  private boolean hasMoved(Blemish spot, int other) {
    return sameCameraPixel(spot, other).distanceTo(spot.center) > 2 * spot.radiusPx;
  }

  /** Whether most other fields, aimed elsewhere, have much the same spot on the same pixels. */
  private boolean staysWithCamera(Blemish spot) {
    int lead = 0;
    for (int other = 0; other < layers.size(); other++) {
      if (hasMoved(spot, other)) {
        Point2 center = sameCameraPixel(spot, other);
        double share =
            SpotDetector.contrastAt(layers.get(other), logs[other], center, spot.radiusPx)
                / spot.contrast;
        lead += share > 0.5 && share < 2 ? 1 : -1;
      }
    }
    return lead > 0;
  }

  private void addSpot(Blemish spot) {
    Layer layer = layers.get(spot.field);
    double reach = spot.radiusPx / layer.grid.stepX + SPOT_MARGIN_CELLS;
    Point2 center = layer.grid.fromSource(spot.center);
    for (int node : Blob.ring(layer.grid, layer.inside, center, 0, reach)) {
      raise(spot.field, node, SPOT_PENALTY, spot.cause);
    }
    if (spots.stream().noneMatch(other -> other.field == spot.field && other.coincidesWith(spot))) {
      spots.add(spot);
    }
  }

  /**
   * What the seams leave out: the spots, strongest first, then the areas in which the most central
   * field gave way to a better one, or in which any field is darker or brighter, as a lesion is.
   */
  List<Blemish> leftOut(Seams central, Seams chosen) {
    List<Blemish> blemishes = new ArrayList<>();
    for (Blemish spot : spots) {
      if (spot.isSpot() && chosen.ownerAt(spot.center) != spot.field) {
        blemishes.add(spot);
      }
    }
    blemishes.sort(Comparator.comparingDouble(spot -> -Math.abs(spot.contrast) * spot.radiusPx));
    List<Blemish> areas = new ArrayList<>();
    for (int field = 0; field < layers.size(); field++) {
      addAreas(field, passedOver(field, central, chosen), chosen, areas);
    }
    areas.sort(Comparator.comparingDouble(area -> -area.radiusPx));
    blemishes.addAll(areas);
    return blemishes;
  }

  /** The penalties of a field's nodes that are not shown, in no spot, and worth reporting. */
  private float[] passedOver(int field, Seams central, Seams chosen) {
    int[] indices = layers.get(field).indices;
    float[] lost = new float[indices.length];
    for (int node = 0; node < lost.length; node++) {
      float penalty = penalties[field][node];
      boolean standsOut =
          penalty > MAX_EXPOSURE_PENALTY && causes[field][node] != Blemish.Cause.BLUR;
      if (chosen.owner(indices[node]) != field
          && penalty < SPOT_PENALTY
          && (standsOut || central.owner(indices[node]) == field)) {
        lost[node] = penalty;
      }
    }
    return lost;
  }

  private void addAreas(int field, float[] lost, Seams chosen, List<Blemish> areas) {
    Layer layer = layers.get(field);
    for (Blob area : Blob.above(layer.grid, lost, 1, SPOILT)) {
      int worst = area.nodes[0];
      for (int node : area.nodes) {
        worst = lost[node] > lost[worst] ? node : worst;
      }
      if (area.nodes.length >= MIN_REPORTED_NODES) {
        areas.add(
            new Blemish(
                causes[field][worst],
                field,
                chosen.owner(layer.indices[worst]),
                layer.grid.toSource(area.center),
                area.radiusCells() * layer.grid.stepX,
                0));
      }
    }
  }

  /** For each layer, the spoilt nodes that have no part in the montage, nor in a seam's blend. */
  List<BitSet> hidden(Seams chosen) {
    return Parallel.map(
        layers.size(),
        field -> {
          float[] used = layers.get(field).grid.boxMean(chosen.owned(field), 1);
          BitSet hidden = new BitSet();
          for (int node = 0; node < used.length; node++) {
            hidden.set(node, used[node] == 0 && penalties[field][node] > SPOILT);
          }
          return hidden;
        });
  }
}
