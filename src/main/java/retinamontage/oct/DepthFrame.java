package retinamontage.oct;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import retinamontage.core.InputException;
import retinamontage.registration.MontageCanvas;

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

  /** Whether the name is a volume's or the montage's. */
  public boolean has(String name) {
    return name.equals(MontageCanvas.NAME) || shifts.containsKey(name);
  }

  /** The shift of a volume, or of the montage. */
  public DepthShift shift(String name) {
    DepthShift shift = name.equals(MontageCanvas.NAME) ? DepthShift.none(depth) : shifts.get(name);
    if (shift == null) {
      throw new InputException(
          "\"" + name + "\" was not registered as a volume. Use one of " + shifts.keySet() + ".");
    }
    return shift;
  }
}
