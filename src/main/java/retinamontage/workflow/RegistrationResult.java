package retinamontage.workflow;

import ij.measure.ResultsTable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import retinamontage.run.RegisteredFields;
import retinamontage.run.RenderedLayers;
import retinamontage.run.Rendering;

/** What a pair, a montage and a series have in common. It shows nothing by itself. */
public abstract class RegistrationResult {
  final Rendering rendering;
  final RegisteredFields registered;

  RegistrationResult(Rendering rendering) {
    this.rendering = rendering;
    registered = rendering.registered;
  }

  /**
   * A mapper among the placed images and any montage. Its first name is the fixed or reference
   * image's.
   */
  public PointMapper mapper() {
    return new PointMapper(registered.registration);
  }

  /** A new table with the rows and columns of {@code correspondences.csv}. */
  public ResultsTable table() {
    return registered.table().toResultsTable();
  }

  /** The name of each image that is not placed, with the reason. */
  public Map<String, String> leftOut() {
    return registered.leftOut;
  }

  /** The montage of each visit and modality, where several were rendered. */
  public Optional<LayersResult> layers() {
    return rendering
        .layers
        .filter(RenderedLayers::areSeveral)
        .map(layers -> new LayersResult(layers, registered));
  }

  /** Sentences on why the result should be checked, if any. Their wording may change. */
  public List<String> doubts() {
    return registered.registration.doubts();
  }

  /** Sentences on unexpected steps that cast no doubt. Their wording may change. */
  public List<String> notices() {
    return registered.match.notices();
  }

  /** The outcome, then anything to know about it, and any doubts last. The wording may change. */
  public List<String> messages() {
    return rendering.messages();
  }
}
