package retinamontage.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.eye.Eye;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Rotation;
import retinamontage.eye.ScaleVote;
import retinamontage.eye.Spots;
import retinamontage.field.CameraChoice;
import retinamontage.field.FrameFinder;
import retinamontage.field.Source;
import retinamontage.field.StatedOptics;
import retinamontage.image.Picture;
import retinamontage.io.image.SourceImage;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.landmarks.AnatomyDetector;
import retinamontage.mask.FieldMask;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.EyeFrame;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;

/** Places one field on an eye of its own, whose pole is its fovea or else its centre. */
public final class LoneField {
  private LoneField() {}

  public static Gauge gauge(Source image, Settings settings) {
    SourceImage source = image.origin.image.get();
    if (FrameChecks.isMontageName(source.name())) {
      throw InputException.format(
          "%s is named like a montage, and only its registration knows its projection. Give the"
              + " registration.json, and measure on \"montage\".",
          source.name());
    }
    StatedOptics optics = StatedOptics.of(image, Side.FIXED, settings);
    if (source.acquisition().isMappedByPoints() && !new StatedOptics(settings).givesScale()) {
      throw InputException.format(
          "%s is a wide-field image whose header gives its projection as 3-D coordinates, which are not read."
              + " Export it in the stereographic projection, or give its field of view for an estimate.",
          source.name());
    }
    CameraChoice choice = CameraChoice.of(source, FieldMask.find(source.picture()), optics);
    Picture picture = source.picture();
    // The detector knows vessels and discs by their look, which no thickness map has.
    Spots detected = Spots.NONE;
    if (!choice.geometry.isFlat() && !image.origin.properties.get().areOfThickness()) {
      Picture shown = picture.isRgb() ? picture : picture.only(image.pixels().channelOf(source));
      detected = AnatomyDetector.find(shown, choice.outlined, choice.geometry);
    }
    Spots spots = choice.geometry.isFlat() ? detected : source.acquisition().byPit(detected);
    OptionalDouble lengthMm = optics.axialLengthMm(Collections.singletonList(source));
    Function<CameraChoice, Registration> place =
        camera -> placed(source, camera.geometry, RetinaScale.eye(lengthMm), spots, settings);
    Registration alone = place.apply(choice);
    OptionalDouble degrees =
        choice.asksRetina()
            ? choice.retinaDegrees(withGiven(spots, alone))
            : OptionalDouble.empty();
    if (degrees.isPresent()) {
      choice = choice.byRetina(degrees.getAsDouble());
      alone = place.apply(choice);
    }
    EyeFrame frame = Gauge.frameOf(alone);
    RetinaScale scale = frame.checked(ScaleVote.of(alone.fields(), lengthMm));
    Optional<String> unused = source.acquisition().unusedCalibrationNote(source.name());
    if (scale.isInPixels() && unused.isPresent()) {
      throw new InputException(unused.get() + " " + scale.missingSentence());
    }
    List<Finding> further = new ArrayList<>();
    unused.ifPresent(note -> further.add(Finding.notice("calibration", note, source.name())));
    choice
        .note(source.name())
        .ifPresent(note -> further.add(Finding.notice("camera", note, source.name())));
    return new Gauge(
        alone.fields().get(0), alone.fields(), frame, scale, Optional.empty(), further);
  }

  /** A registration of one field by its nominal camera, with all that is known of its anatomy. */
  private static Registration placed(
      SourceImage source, FieldGeometry stated, Eye eye, Spots detected, Settings given) {
    FieldGeometry geometry = stated.requirePossible(source.name(), "");
    if (given.has(Options.FIELD_OF_VIEW)) {
      geometry =
          geometry.withScale(given.findNumber(Options.FIELD_OF_VIEW), OptionalDouble.empty());
    }
    List<PlacedField> fields =
        Collections.singletonList(
            new PlacedField(
                source.name(),
                geometry,
                geometry.nominalCamera(eye),
                Rotation.IDENTITY,
                LocalCorrection.NONE));
    Registration alone = new Registration(eye, fields);
    return alone.withEyeFrame(
        new FrameFinder(alone)
            .detected(Collections.singletonList(detected))
            .marked(Collections.singletonList(source.landmarks()))
            .stated(Stream.of(source.acquisition().laterality()))
            .topKnown(!source.acquisition().bScanRows().mayRunEitherWay())
            .finish(EyeFrame.of(eye, fields), given, source.name()));
  }

  private static Spots withGiven(Spots detected, Registration alone) {
    Function<EyeLandmark, Optional<Point2>> pixel =
        landmark ->
            Gauge.frameOf(alone)
                .sighting(landmark)
                .map(seen -> alone.fields().get(0).pixel(seen.position));
    Spots spots = pixel.apply(EyeLandmark.FOVEA).map(detected::withFovea).orElse(detected);
    return pixel.apply(EyeLandmark.DISC).map(spots::withDisc).orElse(spots);
  }
}
