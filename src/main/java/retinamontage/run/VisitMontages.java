package retinamontage.run;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.image.Picture;
import retinamontage.image.SamplingGrid;
import retinamontage.image.VectorField;
import retinamontage.io.image.HeldRegistration;
import retinamontage.io.table.FrameTable;
import retinamontage.io.table.FrameTable.Frame;
import retinamontage.mask.FieldMask;
import retinamontage.montage.ChangeMap;
import retinamontage.montage.FrameSample;
import retinamontage.montage.Warper;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/**
 * Each visit's montage as a time point, on the canvas that holds them all. It is the layer of the
 * reference's modality, or else the visit's first. A frame has its layer's name.
 */
final class VisitMontages extends SeriesPixels {
  /** The rim's glow and blur reach this share of a field's width into it. */
  private static final double RIM_SHARE = 0.01;

  private final RegisteredFields registered;

  /** The reference's layer. */
  private final MontagePixels main;

  private final Map<String, MontagePixels> shown;

  static VisitMontages of(RegisteredFields registered, RenderedLayers layers) {
    MontagePixels reference = layers.ofReference();
    Map<String, MontagePixels> shown = new LinkedHashMap<>();
    List<Frame> frames = new ArrayList<>();
    for (int visit = 1; visit <= registered.read.visits.count(); visit++) {
      int number = visit;
      Optional<MontagePixels> best =
          layers.all.stream()
              .filter(pixels -> pixels.layer.capture.visit == number)
              .min(Comparator.comparing(pixels -> !areAlike(pixels, reference)));
      best.ifPresent(pixels -> shown.put(pixels.layer.name, pixels));
      frames.add(
          best.map(pixels -> new Frame(pixels.layer.name, pixels.layer.capture.elapsedSeconds, ""))
              .orElseGet(() -> unplaced(registered, number)));
    }
    return new VisitMontages(registered, reference, shown, new FrameTable(frames, Point2.ORIGIN));
  }

  private VisitMontages(
      RegisteredFields registered,
      MontagePixels main,
      Map<String, MontagePixels> shown,
      FrameTable table) {
    super(
        registered.registration.canvas(),
        table,
        main.layer.name,
        new CommonFormat(Lists.map(shown.values(), MontagePixels::format)));
    this.registered = registered;
    this.main = main;
    this.shown = shown;
  }

  private static boolean areAlike(MontagePixels one, MontagePixels other) {
    return one.layer.capture.modality.equals(other.layer.capture.modality);
  }

  private static Frame unplaced(RegisteredFields registered, int visit) {
    double seconds =
        registered.read.inputs.stream()
            .map(registered.read.visits::of)
            .filter(capture -> capture.visit == visit && !Double.isNaN(capture.elapsedSeconds))
            .mapToDouble(capture -> capture.elapsedSeconds)
            .min()
            .orElse(Double.NaN);
    return new Frame("visit-" + visit, seconds, "None of its fields is placed.");
  }

  private MontagePixels pixelsOf(Frame frame) {
    return Objects.requireNonNull(shown.get(frame.name));
  }

  @Override
  Picture picture(Frame frame, Progress progress) {
    return pixelsOf(frame).tiles("Rendering", progress.quiet()).whole(progress.quiet());
  }

  @Override
  Optional<FrameSample> compared(Frame frame) {
    if (!frame.isPlaced() || !areAlike(pixelsOf(frame), main)) {
      return Optional.empty();
    }
    Picture montage = picture(frame, Progress.NONE);
    Field first = registered.image(pixelsOf(frame).places.get(0));
    SamplingGrid grid = comparedGrid();
    return Optional.of(
        FrameSample.of(
            montage.isRgb() ? montage : montage.only(first.input.pixels().channelOf(first.source)),
            grid,
            shows(pixelsOf(frame).places),
            grid,
            UnaryOperator.identity()));
  }

  /** Its samples are as large as those of the reference field alone would be. */
  private SamplingGrid comparedGrid() {
    double stepPx = FrameSample.gridOf(main.places.get(0), ChangeMap.ZOOM).stepPx();
    return SamplingGrid.covering(
        Point2.ORIGIN, new Point2(target.width() - 1, target.height() - 1), stepPx, stepPx);
  }

  /** Which pixels of the canvas show retina in any of the fields. */
  private Predicate<Point2> shows(List<PlacedField> fields) {
    Predicate<Point2> any = pixel -> false;
    for (PlacedField field : fields) {
      VectorField positions = Warper.positions(field, target, target.frame());
      FieldMask mask = registered.image(field).mask;
      any =
          any.or(
              pixel -> {
                Point2 own = positions.at(pixel);
                return mask.depthPx(own.x, own.y) > RIM_SHARE * field.width();
              });
    }
    return any;
  }

  @Override
  Calibration pixelSize() {
    return main.calibration();
  }

  @Override
  HeldRegistration held() {
    return new HeldRegistration(registered.registration, MontageCanvas.NAME, table.frames);
  }

  @Override
  List<Finding> ownNotes() {
    return main.notes();
  }
}
