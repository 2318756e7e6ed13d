package retinamontage.report;

import java.util.ArrayList;
import java.util.List;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;

/** The fields' outlines on the montage's pixels, which stand for one that was not rendered. */
public final class OutlineDrawing {
  private OutlineDrawing() {}

  public static Html of(Registration registration) {
    MontageCanvas canvas = registration.canvas();
    List<String> outlines = new ArrayList<>();
    for (PlacedField field : registration.fields()) {
      outlines.add(
          OverlapGraph.outline(field.geometry().boundary(), corner -> field.mapTo(canvas, corner)));
    }
    return Html.of(
        "outlines",
        Values.of("width", canvas.width())
            .with("height", canvas.height())
            .with("outlines", outlines));
  }
}
