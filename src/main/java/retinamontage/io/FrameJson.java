package retinamontage.io;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Choices;
import retinamontage.eye.Bearings;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.EyeSide;
import retinamontage.eye.Horizontal;
import retinamontage.eye.Sighting;
import retinamontage.registration.EyeFrame;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;

/**
 * The members of {@code registration.json} that hold the eye's frame, and a montage's view of it.
 */
final class FrameJson {
  private static final String TOP = "top";
  private static final String UPRIGHT = "upright";
  private static final String FIELDS = "fields";

  private static final String DIAMETER = "diameterRadians";

  private FrameJson() {}

  /** Each spot is stored as a pixel of the field that looks most nearly at it. */
  static JsonBuilder of(EyeFrame frame, int fieldCount) {
    JsonBuilder json =
        new JsonBuilder()
            .put("laterality", Choices.label(frame.axes.side()))
            .put("statedLaterality", Choices.label(frame.bearings.side))
            .put("horizontal", Choices.label(frame.bearings.horizontal))
            .put(FIELDS, frame.fieldCount() < fieldCount ? frame.fieldCount() : null)
            .put(TOP, frame.bearings.isTopKnown ? null : "unknown")
            .put(UPRIGHT, frame.bearings.isUpright ? null : "unknown");
    for (EyeLandmark landmark : EyeLandmark.values()) {
      json.put(
          Choices.label(landmark),
          frame.sighting(landmark).map(seen -> of(seen, frame.fieldsAround(seen.position).get(0))));
    }
    return json;
  }

  private static JsonBuilder of(Sighting seen, PlacedField field) {
    return new JsonBuilder()
        .put("image", field.name())
        .put("pixel", field.pixel(seen.position))
        .put("source", seen.source())
        .put(DIAMETER, Double.isNaN(seen.diameterRadians) ? null : seen.diameterRadians);
  }

  static EyeFrame frame(JsonMembers json, Registration placed) {
    Map<EyeLandmark, Sighting> sightings = new EnumMap<>(EyeLandmark.class);
    for (EyeLandmark landmark : EyeLandmark.values()) {
      if (json.has(Choices.label(landmark))) {
        JsonMembers spot = json.object(Choices.label(landmark));
        String image = spot.text("image");
        JsonMembers.require(
            placed.fields().stream().anyMatch(field -> field.name().equals(image)),
            "frame",
            "names an unknown image");
        sightings.put(
            landmark,
            new Sighting(
                placed.field(image).direction(spot.point("pixel")),
                spot.text("source").equals("given"),
                spot.optionalPositive(DIAMETER).orElse(Double.NaN)));
      }
    }
    int count = json.has(FIELDS) ? json.count(FIELDS) : placed.fields().size();
    JsonMembers.require(count <= placed.fields().size(), "frame", "counts too many fields");
    return EyeFrame.of(placed.eye(), placed.fields().subList(0, count))
        .with(
            sightings,
            new Bearings(
                json.choice("statedLaterality", EyeSide.class),
                json.has("horizontal")
                    ? json.choice("horizontal", Horizontal.class)
                    : Horizontal.CAMERA,
                !json.has(TOP),
                !json.has(UPRIGHT)));
  }

  static @Nullable JsonBuilder of(MontageCanvas.View view) {

    return view.isOfReference()
        ? null
        : new JsonBuilder()
            .put("rotationRadians", view.rotation)
            .put("sizeFactor", view.sizeFactor);
  }

  static MontageCanvas.View view(JsonMembers canvas) {
    if (!canvas.has("view")) {
      return MontageCanvas.View.OF_REFERENCE;
    }
    JsonMembers view = canvas.object("view");

    return new MontageCanvas.View(view.rotation("rotationRadians"), view.positive("sizeFactor"));
  }
}
