package retinamontage.oct;

import java.util.OptionalDouble;
import retinamontage.registration.SphereImage;

/** What is known of a volume once its en-face image is registered. It holds no voxels. */
public final class PlacedScan {
  final SphereImage field;
  final Surfaces surfaces;
  final int depth;
  final OptionalDouble voxelDepthUm;

  /** A scan whose A-scans have {@code depth} voxels. */
  public PlacedScan(SphereImage field, Surfaces surfaces, int depth, OptionalDouble voxelDepthUm) {
    this.field = field;
    this.surfaces = surfaces;
    this.depth = depth;
    this.voxelDepthUm = voxelDepthUm;
  }
}
