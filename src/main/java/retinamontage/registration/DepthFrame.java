package retinamontage.registration;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The depth of the fused volume, and each volume's place in it: a registration's third axis. */
public final class DepthFrame {

  /** The voxels in an A-scan of the fused volume. */
  public final int depth;

  public final OptionalDouble voxelDepthUm;

  /** By the volumes' names, the reference first. */
  public final Map<String, DepthShift> shifts;

  private final Map<String, int[]> storedAs = new LinkedHashMap<>();

  public DepthFrame(int depth, OptionalDouble voxelDepthUm, Map<String, DepthShift> shifts) {
    this.depth = depth;
    this.voxelDepthUm = voxelDepthUm;
    this.shifts = Collections.unmodifiableMap(new LinkedHashMap<>(shifts));
  }

  /** The shift of a volume, or of the montage. */
  public DepthShift shift(String name) {
    DepthShift shift = name.equals(MontageCanvas.NAME) ? DepthShift.none(depth) : shifts.get(name);
    return Objects.requireNonNull(shift, name);
  }

  /** A copy that knows how each volume's file stores its rows; see {@link #storedAs}. */
  public DepthFrame withStoredOrders(Function<String, int[]> ofVolume) {
    DepthFrame copy = new DepthFrame(depth, voxelDepthUm, shifts);
    shifts.keySet().forEach(name -> copy.storedAs.put(name, ofVolume.apply(name).clone()));
    return copy;
  }

  /**
   * For each row of a volume, the slice of its file from 1, negative if its A-scans are reversed.
   * None if the rows are the slices.
   */
  public int[] storedAs(String name) {
    return storedAs.getOrDefault(name, new int[0]).clone();
  }
}
