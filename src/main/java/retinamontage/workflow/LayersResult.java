package retinamontage.workflow;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.List;
import java.util.Optional;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.Limits;
import retinamontage.io.image.NewImages;
import retinamontage.registration.MontageCanvas;
import retinamontage.run.CommonFormat;
import retinamontage.run.RegisteredFields;
import retinamontage.run.RenderedLayers;

/** The montages of an eye's visits and modalities, which all lie on one canvas. */
public final class LayersResult {
  private final RenderedLayers layers;
  private final RegisteredFields registered;

  LayersResult(RenderedLayers layers, RegisteredFields registered) {
    this.layers = layers;
    this.registered = registered;
  }

  /** By visit, and then by modality. To a mapper, each stands for the montage. */
  public List<String> names() {
    return Lists.map(layers.all, pixels -> pixels.layer.name);
  }

  /** A new table with the rows and columns of {@code layers.csv}. */
  public ResultsTable table() {
    return layers.table().toResultsTable();
  }

  /**
   * A new image of one layer, in its own pixel type.
   *
   * @throws InputException if there is none of that name, or it does not fit in memory
   */
  public ImagePlus image(String name) {
    if (!names().contains(name)) {
      throw InputException.format(
          "There is no layer named \"%s\". Use one of %s.", name, String.join(", ", names()));
    }
    return described(NewImages.toImagePlus(name, picture(names().indexOf(name))));
  }

  /** A new stack with a layer on each slice, in the widest pixel type, if it fits in memory. */
  public Optional<ImagePlus> stack(Progress progress) {
    CommonFormat format = layers.commonFormat();
    long pixels = registered.registration.canvas().frame().area();
    // Besides the stack, one layer is in the making.
    if (pixels > Limits.MAX_PIXELS
        || !Limits.fits((double) pixels * format.shownBytes() * (layers.all.size() + 2))) {
      return Optional.empty();
    }
    return Optional.of(
        described(
            NewImages.toStack(
                "Layers",
                names(),
                layer -> {
                  progress.checkCancelled();
                  return format.of(picture(layer));
                })));
  }

  private Picture picture(int layer) {
    return layers
        .all
        .get(layer)
        .montage()
        .orElseThrow(
            () ->
                new InputException(
                    "A layer does not fit in memory. Open its file in the output folder."));
  }

  private ImagePlus described(ImagePlus image) {
    image.setCalibration(layers.ofReference().calibration());
    return registered.heldOn(MontageCanvas.NAME).putOn(image);
  }
}
