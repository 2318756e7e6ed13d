package retinamontage.run;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.eye.AxialLength;
import retinamontage.eye.Projection;
import retinamontage.field.Field;
import retinamontage.field.FieldSet;
import retinamontage.field.FieldSpots;
import retinamontage.field.FrameFinder;
import retinamontage.field.ProjectedVolume;
import retinamontage.field.StatedOptics;
import retinamontage.io.KeptRun;
import retinamontage.io.image.SourceImage;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.EyeFrame;
import retinamontage.registration.MontageMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;

/** The stage that finds the eye's frame, lays the fields out, and aligns volumes in depth. */
final class Placement {
  /** The kind of the notices that speak against the eye's scale. */
  static final String SCALE = "scale";

  /**
   * A stereographic map has this many times the area of the retina at about 140° from its centre.
   */
  private static final double MAX_STEREOGRAPHIC_GROWTH = 9;

  private final FieldSet read;
  private final MontageMatch match;
  private final Settings settings;

  /** Those that are joined, in the registration's order. */
  private final List<Field> images = new ArrayList<>();

  Placement(FieldSet read, MontageMatch match, Settings settings) {
    this.read = read;
    this.match = match;
    this.settings = settings;
    for (PlacedField field : match.registration().fields()) {
      read.images.stream().filter(image -> image.name.equals(field.name())).forEach(images::add);
    }
  }

  /** As a pair, whose fovea and disc may be given without the name of their image. */
  RegisteredFields onFixedImage() {
    return place(images.get(0).name, (lateral, notes) -> lateral);
  }

  boolean ofFrames() {
    return read.visits.areFrames;
  }

  RegisteredFields onReference() {
    return place("", (lateral, notes) -> lateral);
  }

  RegisteredFields onCanvas() {
    return place("", this::laidOut);
  }

  private RegisteredFields place(
      String unnamed, BiFunction<Registration, List<Finding>, Registration> layout) {
    Grouping grouping = new Grouping(read, images, match, settings);
    Registration placed = grouping.registration;
    if (settings.has(Options.KEPT)) {
      return added(settings.get(Options.KEPT), placed, grouping.notes());
    }
    FrameFinder finder = finder();
    EyeFrame frame = finder.finish(EyeFrame.of(placed.eye(), placed.fields()), settings, unnamed);
    List<Finding> canvasNotes = grouping.notes();
    VolumeSet volumes =
        new VolumeSet(images, layout.apply(placed.withEyeFrame(frame), canvasNotes));
    return new RegisteredFields(
        read,
        match,
        settings,
        volumes,
        volumes.registration(),
        frame,
        canvasNotes,
        notes(finder, frame));
  }

  private RegisteredFields added(KeptRun kept, Registration placed, List<Finding> notes) {
    Registration extended = kept.registration.extendedBy(placed);
    notes.addAll(Adding.notes(kept, extended, !ofFrames()));
    EyeFrame frame = extended.eyeFrame().orElseThrow(IllegalStateException::new);
    VolumeSet volumes = new VolumeSet(images, extended);
    List<Finding> onFrame = notes(new FrameFinder(extended), frame);
    return new RegisteredFields(
        read, match, settings, volumes, volumes.registration(), frame, notes, onFrame);
  }

  private FrameFinder finder() {
    return new FrameFinder(match.registration())
        .detected(FieldSpots.of(images, settings))
        .marked(Lists.map(images, image -> image.marks))
        .stated(
            images.stream()
                .flatMap(
                    image ->
                        Stream.of(
                            image.source.acquisition().laterality(),
                            image.input.origin.found.flatMap(file -> file.laterality))))
        .topKnown(images.stream().anyMatch(Placement::knowsTop))
        .upright(images.stream().noneMatch(image -> image.geometry.isFilmed()));
  }

  private static boolean knowsTop(Field image) {
    return image
        .volume
        .map(ProjectedVolume::statesDirection)
        .orElse(!image.source.acquisition().bScanRows().mayRunEitherWay());
  }

  private List<Finding> notes(FrameFinder finder, EyeFrame frame) {
    List<Finding> notes = new ArrayList<>(finder.notes);
    frame
        .warnings(frame.scale(OptionalDouble.empty()))
        .forEach(text -> notes.add(Finding.notice(SCALE, text)));
    List<SourceImage> sources = Lists.map(images, image -> image.source);
    AxialLength.warning(new StatedOptics(settings).headerLengthsMm(sources))
        .ifPresent(text -> notes.add(Finding.notice(SCALE, text)));
    return notes;
  }

  /** In the chosen projection, unless steered views reach too far round the eye for it. */
  private Registration laidOut(Registration lateral, List<Finding> notes) {
    // A fused volume keeps the direction of its reference's B-scans.
    boolean onFovea =
        !settings.has(Options.REFERENCE)
            && images.stream().noneMatch(image -> image.volume.isPresent());
    Registration chosen =
        lateral.laidOut(settings.get(Options.PROJECTION), settings.get(Options.SCALE), onFovea);
    if (settings.get(Options.PROJECTION) != Projection.STEREOGRAPHIC
        || lateral.fields().stream().noneMatch(field -> field.geometry().isWideField())) {
      return chosen;
    }
    Registration bounded =
        lateral.laidOut(Projection.EQUAL_AREA, settings.get(Options.SCALE), onFovea);
    double areas = (double) chosen.canvas().frame().area() / bounded.canvas().frame().area();
    if (areas <= MAX_STEREOGRAPHIC_GROWTH) {
      return chosen;
    }
    notes.add(
        Finding.notice(
            "equal-area",
            "The fields reach too far round the eye for a stereographic map, so the montage is equal-area."));
    return bounded;
  }
}
