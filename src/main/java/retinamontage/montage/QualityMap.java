package retinamontage.montage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.image.PixelBox;
import retinamontage.registration.SphereImage;

/** How much worse each field is, at each of its nodes, than the others that show the place. */
final class QualityMap {
  /** Each field is compared with so many of those that overlap it most. */
  private static final int MAX_RIVALS = 6;

  /** So that memory does not grow with the number of all pairs. */
  private static final int PAIRS_AT_ONCE = 8;

  /** An overlap of fewer nodes, a hundredth of a field, is too small to judge by. */
  private static final int MIN_SHARED_NODES = 200;

  /** For each unit of a finding's strength. The faintest outweighs any penalty, and its seam. */
  private static final float FINDING_REWARD = 150;

  /** For each unit of a camera spot's contrast. It pays for the seam, but for no poor field. */
  private static final float CAMERA_SPOT_PENALTY = 15;

  /**
   * Where all channels clip. It goes with the square of their share, since red alone often does.
   */
  private static final float CLIPPING_PENALTY = 5;

  /**
   * The rim of a video's frame has the lens's ring, the pupil's shadow and few views to average. So
   * it gives way even to a poor frame, and less so up to a seventh of the radius inwards.
   */
  private static final float FILMED_RIM_PENALTY = 3;

  private static final float FILMED_RIM_CELLS = 12;

  /** A field of a lesser kind gives way unless the other is badly spoilt. */
  private static final float KIND_PENALTY = 1;

  /** Other channels show other contrasts, so an oddly coloured field's findings must be strong. */
  private static final double MIN_ODD_STRENGTH = 0.25;

  /** From this penalty on, a field has plainly lost the retina. */
  private static final float SPOILT = 0.9f;

  /** A smaller area that another field fills is a detour of the seam. */
  private static final int MIN_REPORTED_NODES = 100;

  /** Most cameras have some fainter dust or reflection. */
  private static final double MIN_REPORTED_CONTRAST = 0.2;

  /** For each layer and node, the logarithm of the evenly lit brightness; NaN if it shows none. */
  final float[][] logs;

  private final List<Layer> layers;

  /** For each layer and node, how far it has lost the retina, and to what. */
  private final float[][] penalties;

  private final Difference.Cause[][] causes;
  private final BitSet oddlyColoured;
  private final float[][] rewards;
  private final List<Difference> changes = new ArrayList<>();
  private final List<Difference> modalities = new ArrayList<>();

  QualityMap(List<Layer> layers, SphereImage canvas, Lighting lighting, Progress progress) {
    this.layers = layers;
    oddlyColoured = lighting.oddlyColoured;
    logs = new float[layers.size()][];
    penalties = new float[layers.size()][];
    causes = new Difference.Cause[layers.size()][];
    rewards = new float[layers.size()][];
    Parallel.forEach(layers.size(), index -> judgeAlone(index, lighting));
    CameraSpots camera = new CameraSpots(layers, logs, canvas);

    List<int[]> rivals = rivals();
    for (int from = 0; from < rivals.size(); from += PAIRS_AT_ONCE) {
      progress.checkCancelled();
      List<int[]> some = rivals.subList(from, Math.min(rivals.size(), from + PAIRS_AT_ONCE));
      Parallel.map(
              some.size(),
              i -> compare(new FieldPair(layers, logs, some.get(i)[0], some.get(i)[1]), camera))
          .forEach(Runnable::run);
    }
  }

  private void judgeAlone(int index, Lighting lighting) {
    Layer layer = layers.get(index);
    logs[index] = Lighting.logarithms(lighting.meanBrightness(index), lighting.dark);
    penalties[index] = new float[layer.grid.size()];
    causes[index] = new Difference.Cause[layer.grid.size()];
    rewards[index] = new float[layer.grid.size()];
    float[] shares = new MaskedMean(layer.grid, layer.inside, 2).of(lighting.clippedShares[index]);
    for (int node = 0; node < shares.length; node++) {
      logs[index][node] = layer.inside[node] > 0 ? logs[index][node] : Float.NaN;
      raise(index, node, CLIPPING_PENALTY * shares[node] * shares[node], Difference.Cause.CLIPPING);
      if (layer.field.place.geometry().isFilmed()) {
        float nearness = 1 - layer.depthCells[node] / FILMED_RIM_CELLS;
        raise(index, node, FILMED_RIM_PENALTY * nearness, Difference.Cause.RIM_LIGHT);
      }
    }
  }

  /** The indices of each two fields that are to be compared. */
  private List<int[]> rivals() {
    List<int[]> pairs = new ArrayList<>();
    for (int first = 0; first < layers.size(); first++) {
      for (int second = first + 1; second < layers.size(); second++) {
        if (isRival(first, second) || isRival(second, first)) {
          pairs.add(new int[] {first, second});
        }
      }
    }
    return pairs;
  }

  /** Compares two fields on any thread, and returns what enters the outcome into the map. */
  private Runnable compare(FieldPair pair, CameraSpots camera) {
    if (pair.sharedNodes.length < MIN_SHARED_NODES) {
      return () -> {};
    }
    boolean isMixed = pair.hasOppositeContrast();
    // Between two modalities each vessel would pass for a finding, as would a closer view's detail.
    if (isMixed || isCoarser(pair, 0) || isCoarser(pair, 1)) {
      return () -> addUnlike(pair, isMixed);
    }
    Findings findings = new Findings(pair, camera);
    return () -> add(findings);
  }

  private boolean isRival(int field, int other) {
    PixelBox box = layers.get(field).box;
    long area = box.intersection(layers.get(other).box).area();
    return area > 0
        && layers.stream().filter(layer -> box.intersection(layer.box).area() > area).count()
            <= MAX_RIVALS;
  }

  private static boolean isCoarser(FieldPair pair, int side) {
    return pair.layers[1 - side].isCloserViewThan(pair.layers[side]);
  }

  private void addUnlike(FieldPair pair, boolean isMixed) {
    if (isMixed) {
      modalities.add(pair.as(Difference.Cause.MODALITY));
    }
    for (int side = 0; side < 2; side++) {
      if (isCoarser(pair, side)) {
        raise(pair, side, KIND_PENALTY, new float[pair.grid.size()], Difference.Cause.KIND);
      }
    }
  }

  private void addPenalties(PairQuality quality) {
    FieldPair pair = quality.pair;
    for (int side = 0; side < 2; side++) {
      float[] light = quality.light[side];
      float[] blur = quality.blur[side];
      raise(pair, side, 0, light, Difference.Cause.RIM_LIGHT);
      // The contrast of one channel says nothing of the sharpness of another.
      if (oddlyColoured.get(pair.fields[0]) == oddlyColoured.get(pair.fields[1])) {
        raise(pair, side, 0, blur, Difference.Cause.BLUR);
      } else if (oddlyColoured.get(pair.fields[side])) {
        raise(pair, side, KIND_PENALTY, light, Difference.Cause.KIND);
      }
    }
  }

  private void add(Findings findings) {
    addPenalties(findings.quality);
    for (Spot spot : findings.ofCamera) {
      float penalty = (float) (CAMERA_SPOT_PENALTY * Math.abs(spot.contrast));
      for (int node : spot.nodesIn(layers.get(spot.field()), spot.reachCells())) {
        raise(spot.field(), node, penalty, Difference.Cause.CAMERA_SPOT);
      }
    }
    findings.shown.removeIf(
        spot ->
            oddlyColoured.get(spot.field())
                && !oddlyColoured.get(spot.otherField())
                && spot.strength() < MIN_ODD_STRENGTH);
    for (Spot spot : findings.shown) {
      // Where findings of two fields meet, the stronger wins, and a core counts double.
      reward(spot, spot.reachCells(), spot.strength());
      reward(spot, spot.core.radiusCells + 1, 2 * spot.strength());
    }
    for (Spot spot : findings.changes()) {
      Difference change = spot.as(Difference.Cause.FINDING);
      if (changes.stream().noneMatch(change::overlaps)) {
        changes.add(change);
      }
    }
  }

  private void reward(Spot spot, double radiusCells, double strength) {
    float[] ofField = rewards[spot.field()];
    for (int node : spot.nodesIn(layers.get(spot.field()), radiusCells)) {
      ofField[node] = Math.max(ofField[node], (float) (FINDING_REWARD * strength));
    }
  }

  private void raise(
      FieldPair pair, int side, float base, float[] penalty, Difference.Cause cause) {
    for (int node : pair.sharedNodes) {
      raise(pair.fields[side], pair.nodesInLayer[side][node], base + penalty[node], cause);
    }
  }

  private void raise(int field, int node, float penalty, Difference.Cause cause) {
    if (penalty > penalties[field][node]) {
      penalties[field][node] = penalty;
      causes[field][node] = cause;
    }
  }

  /** For each node of a layer, what it costs to show it. */
  float[] costs(int field) {
    return FieldPair.minus(penalties[field], rewards[field]);
  }

  /** The overlaps of two modalities, then the findings that suggest another visit. */
  List<Difference> changes() {
    return Stream.concat(modalities.stream(), changes.stream()).collect(Collectors.toList());
  }

  /** The areas in which the most central field is spoilt and gave way, the largest first. */
  List<Difference> leftOut(Seams central, Seams chosen) {
    List<Difference> areas = new ArrayList<>();
    for (int field = 0; field < layers.size(); field++) {
      Layer layer = layers.get(field);
      float[] lost = central.owned(field);
      for (int node = 0; node < lost.length; node++) {
        lost[node] *= chosen.owner(layer.indices[node]) == field ? 0 : penalties[field][node];
      }
      for (Blob area : Blob.above(layer.grid, lost, 1, SPOILT, 1)) {
        int worst = area.nodes[0];
        for (int node : area.nodes) {
          worst = lost[node] > lost[worst] ? node : worst;
        }
        Difference.Cause cause = causes[field][worst];
        if (cause == Difference.Cause.CAMERA_SPOT
            ? lost[worst] > CAMERA_SPOT_PENALTY * MIN_REPORTED_CONTRAST
            : area.nodes.length >= MIN_REPORTED_NODES) {
          areas.add(
              new Difference(
                  cause,
                  field,
                  chosen.owner(layer.indices[worst]),
                  layer.grid.toSource(area.center),
                  area.radiusCells * layer.grid.stepX));
        }
      }
    }
    areas.sort(Comparator.comparingDouble(area -> -area.radiusPx));
    return areas;
  }
}
