package retinamontage.run;

import static java.util.Collections.singletonList;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.report.FieldPreview;
import retinamontage.report.Jpeg;
import retinamontage.report.Values;
import retinamontage.report.Viewer;
import retinamontage.report.ViewerOverlays;

/** What the viewer shows of a pair, a montage and a series. */
final class ViewerContent {
  /** The longer side of a field's picture: about the size at which it was matched. */
  static final int FIELD_PX = 1000;

  private static final int MAX_FRAMES = 9;

  /**
   * The longer side of a layer's picture, which shrinks so that all stay within a few megabytes.
   */
  private static final int LAYER_PX = 1600;

  private static final double LAYERS_BUDGET_PX = 16e6;

  private final RegisteredFields registered;
  private final Registration registration;
  private final Viewer viewer;

  private ViewerContent(RegisteredFields registered, SphereImage main) {
    this.registered = registered;
    registration = registered.registration;
    viewer = new Viewer(registration, main);
    ViewerOverlays.addTo(viewer, registration, registered.match.links());
    registered.volumes.scanAreasOn(main).addTo(viewer);
  }

  /** The page's own picture is the checkerboard. */
  static Values ofPair(RegisteredFields registered, Progress progress) {
    List<PlacedField> fields = registered.registration.fields();
    ViewerContent content = new ViewerContent(registered, fields.get(0));
    content.addFields(fields, Optional.empty(), progress);
    content.viewer.addPicture(
        "Checkerboard", fields.get(0), fields.subList(0, 1), Optional.empty());
    content.viewer.showAsPair();
    return content.viewer.values();
  }

  /** The page's own picture is the reference's layer. A series of visits is shown so too. */
  static Values ofMontage(RegisteredFields registered, RenderedLayers layers, Progress progress) {
    SphereImage canvas = registered.registration.canvas();
    ViewerContent content = new ViewerContent(registered, canvas);
    for (MontagePixels pixels : layers.all) {
      String name = layers.areSeveral() ? pixels.layer.name : canvas.name();
      content.viewer.addPicture(
          name,
          canvas,
          pixels.places,
          pixels.isOfReference()
              ? Optional.empty()
              : Optional.of(pictureOf(pixels, layers.all.size(), progress)));
      if (pixels.isOfReference()) {
        pixels.sources().addTo(content.viewer, name, canvas);
      }
    }
    return content.viewer.values();
  }

  private static Jpeg pictureOf(MontagePixels layer, int count, Progress progress) {
    Picture picture = layer.overview(progress);
    int sidePx =
        (int)
            Math.min(
                Math.min(LAYER_PX, Math.sqrt(LAYERS_BUDGET_PX / count)),
                Math.max(picture.width(), picture.height()));
    return Jpeg.of(new FieldPreview(layer.layer.name, picture, sidePx).image());
  }

  /** The page's own picture is the reference. */
  static Values ofSeries(RegisteredFields registered, SeriesPixels series, Progress progress) {
    PlacedField reference = registered.registration.fields().get(0);
    ViewerContent content = new ViewerContent(registered, reference);
    List<PlacedField> frames =
        series.table.frames.stream()
            .filter(frame -> frame.isPlaced())
            .map(frame -> registered.registration.field(frame.name))
            .collect(Collectors.toList());
    int count = Math.min(MAX_FRAMES, frames.size());
    content.addFields(
        IntStream.range(0, count)
            .mapToObj(i -> frames.get(i * (frames.size() - 1) / (count - 1)))
            .collect(Collectors.toList()),
        Optional.of(reference),
        progress);
    return content.viewer.values();
  }

  private void addFields(
      List<PlacedField> fields, Optional<PlacedField> onPage, Progress progress) {
    List<Optional<Jpeg>> jpegs =
        Parallel.map(
            fields.size(),
            i -> {
              progress.checkCancelled();
              return onPage.equals(Optional.of(fields.get(i)))
                  ? Optional.empty()
                  : Optional.of(pictureOf(registered, fields.get(i)));
            });
    for (int i = 0; i < fields.size(); i++) {
      viewer.addPicture(
          fields.get(i).name(), fields.get(i), singletonList(fields.get(i)), jpegs.get(i));
    }
  }

  static Jpeg pictureOf(RegisteredFields registered, PlacedField field) {
    int sidePx = Math.min(FIELD_PX, Math.max(field.width(), field.height()));
    return Jpeg.of(registered.image(field).preview(sidePx).image());
  }
}
