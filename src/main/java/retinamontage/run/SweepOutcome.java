package retinamontage.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import retinamontage.core.Finding;
import retinamontage.field.FieldSet;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.report.Html;
import retinamontage.report.SweepFigure;
import retinamontage.video.KeyFrame;
import retinamontage.video.Sweep;

/** What a registration made of the key frames of one video. */
final class SweepOutcome {
  private final Sweep sweep;
  private final Map<KeyFrame, PlacedField> placed = new LinkedHashMap<>();
  private final List<String> unplaced = new ArrayList<>();

  private SweepOutcome(Sweep sweep) {
    this.sweep = sweep;
  }

  /** One for each video among the fields. */
  static List<SweepOutcome> of(FieldSet read, Registration registration) {
    Set<String> joined = new HashSet<>(registration.names());
    Map<Sweep, SweepOutcome> outcomes = new LinkedHashMap<>();
    read.images.stream()
        .filter(image -> image.input.origin.sweep.isPresent())
        .forEach(
            image -> {
              SweepOutcome outcome =
                  outcomes.computeIfAbsent(image.input.origin.sweep.get(), SweepOutcome::new);
              if (joined.contains(image.name)) {
                outcome.placed.put(
                    image.input.origin.keyFrame.get(), registration.field(image.name));
              } else {
                outcome.unplaced.add(image.name);
              }
            });
    return new ArrayList<>(outcomes.values());
  }

  /** The key frames without a place, if so little goes with them that the montage is whole. */
  List<String> spare() {
    return sweep.losesMuch(placed.keySet()) ? Collections.emptyList() : unplaced;
  }

  Finding note() {
    List<Sweep.Use> uses = sweep.uses();
    int averaged = Collections.frequency(uses, Sweep.Use.AVERAGED);
    String lost = sweep.framesWithout(placed.keySet());
    return Finding.notice(
        "video",
        String.format(
                Locale.ROOT,
                "Of the %d frames of %s, %d are placed%s. Blurred: %d. Without retina: %d.",
                uses.size(),
                sweep.footage.name(),
                placed.size(),
                averaged == 0
                    ? ""
                    : " as key frames, and " + averaged + " more were averaged into key frames",
                Collections.frequency(uses, Sweep.Use.BLURRED),
                Collections.frequency(uses, Sweep.Use.NO_RETINA))
            + (lost.isEmpty()
                ? ""
                : " Not joined to the rest: "
                    + lost
                    + ". That may be the other eye, a lid, or retina with too few vessels."));
  }

  /** Its section of the report. */
  Html section(Registration registration) {
    return figure(registration).toHtml();
  }

  SweepFigure figure(Registration registration) {
    return new SweepFigure(sweep, placed, registration.canvas());
  }
}
