package retinamontage.workflow;

import ij.ImagePlus;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.oct.FusionSource;
import retinamontage.registration.DepthFrame;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.Registration;

/** Volumes on the montage's pixels. Its B-scans are made from the inputs whenever it is read. */
final class FusedVolume {
  private final Map<String, ProjectedVolume> volumes;
  private final Registration registration;
  private final MontageCanvas canvas;
  private final DepthFrame depths;

  /**
   * The fusion of all volumes of a registration that has depths.
   *
   * @throws InputException if they differ in pixel type
   */
  FusedVolume(Map<String, ProjectedVolume> volumes, Registration registration) {
    this.volumes = volumes;
    this.registration = registration;
    canvas = registration.canvas();
    depths = registration.depths().orElseThrow(IllegalArgumentException::new);
    ProjectedVolume first = volumes.values().iterator().next();
    volumes.forEach(
        (name, volume) -> {
          if (volume.sampleType() != first.sampleType()) {
            throw new InputException(
                name
                    + " and "
                    + first.enFace.name()
                    + " differ in bit depth, so their values cannot be blended. Convert them to one"
                    + " type, or stitch coordinates only.");
          }
        });
  }

  void writeTo(OutputStream out, Progress progress) throws IOException {
    try (OpenVolumes open = new OpenVolumes()) {
      bScans(open, progress).writeTiff(out);
    }
  }

  /** A new stack, which must fit in memory. */
  ImagePlus toImagePlus(Progress progress) {
    try (OpenVolumes open = new OpenVolumes()) {
      return bScans(open, progress).toImagePlus("Fused volume");
    }
  }

  private BScanStream bScans(OpenVolumes open, Progress progress) {
    List<FusionSource> sources = new ArrayList<>();
    volumes.forEach(
        (name, volume) ->
            sources.add(open.source(volume, registration.field(name), depths.shift(name))));
    return new BScanStream(sources, canvas, depths, "Fusing the volumes", progress);
  }
}
