package retinamontage.registration;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/** The depth of the fused volume, and each volume's place in it: a registration's third axis. */
public final class DepthFrame {
  private final int depth;
  private final OptionalDouble voxelDepthUm;
  private final Map<String, DepthShift> shifts;

  public DepthFrame(int depth, OptionalDouble voxelDepthUm, Map<String, DepthShift> shifts) {
    this.depth = depth;
    this.voxelDepthUm = voxelDepthUm;
    this.shifts = Collections.unmodifiableMap(new LinkedHashMap<>(shifts));
  }

  /** The voxels in an A-scan of the fused volume. */
  public int depth() {
    return depth;
  }

  public OptionalDouble voxelDepthUm() {
    return voxelDepthUm;
  }

  /** By the volumes' names, the reference first. */
  public Map<String, DepthShift> shifts() {
    return shifts;
  }

  /** The shift of a volume, or of the montage. */
  public DepthShift shift(String name) {
    DepthShift shift = name.equals(MontageCanvas.NAME) ? DepthShift.none(depth) : shifts.get(name);
    return Objects.requireNonNull(shift, name);
  }
}
