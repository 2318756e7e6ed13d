package retinamontage.run;

import static java.util.Collections.singletonList;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.RetinaScale;
import retinamontage.image.Picture;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.report.FieldPreview;
import retinamontage.report.Jpeg;
import retinamontage.report.Values;
import retinamontage.report.Viewer;
import retinamontage.report.ViewerChange;
import retinamontage.report.ViewerOverlays;

/** What the viewer shows of a pair, a montage and a series. */
final class ViewerContent {
  /** The longer side of a field's picture: about the size at which it was matched. */
  private static final int FIELD_PX = 1000;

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
    RetinaScale scale = registered.scale();
    viewer = new Viewer(registration.eyeFrame().get().on(scale), scale, main);
    ViewerOverlays.addTo(viewer, registration, registered.match.links());
    registered.volumes.scanAreasOn(main).addTo(viewer);
    registered.sweeps.forEach(sweep -> sweep.figure(registration).addTo(viewer));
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

  /** The page's own picture is the reference's layer. */
  static Values ofMontage(RegisteredFields registered, RenderedLayers layers, Progress progress) {
    return ofLayers(registered, layers, progress).viewer.values();
  }

  /** Likewise, with each visit's change. */
  static Values ofVisits(
      RegisteredFields registered, RenderedLayers layers, SeriesChange change, Progress progress) {
    return ofLayers(registered, layers, progress)
        .withChange(change, name -> registered.registration.canvas());
  }

  private Values withChange(SeriesChange change, Function<String, SphereImage> imageOfFrame) {
    for (int frame : change.shown) {
      String name = change.series.table.frames.get(frame).name;
      ViewerChange.addTo(
          viewer, name, imageOfFrame.apply(name), change.series.target, change.of(frame));
    }
    return viewer.values();
  }

  private static ViewerContent ofLayers(
      RegisteredFields registered, RenderedLayers layers, Progress progress) {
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
      pixels.sources().addTo(content.viewer, name, canvas);
    }
    return content;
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

  /** The page's own picture is the reference. The other frames are those whose change it shows. */
  static Values ofSeries(RegisteredFields registered, SeriesChange change, Progress progress) {
    PlacedField reference = registered.registration.fields().get(0);
    ViewerContent content = new ViewerContent(registered, reference);
    List<PlacedField> shown = new ArrayList<>();
    for (int frame = 0; frame < change.series.table.frames.size(); frame++) {
      String name = change.series.table.frames.get(frame).name;
      if (name.equals(reference.name()) || change.shown.contains(frame)) {
        shown.add(registered.registration.field(name));
      }
    }
    content.addFields(shown, Optional.of(reference), progress);
    return content.withChange(change, registered.registration::field);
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
