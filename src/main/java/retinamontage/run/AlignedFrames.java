package retinamontage.run;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.image.SamplingGrid;
import retinamontage.io.Limits;
import retinamontage.io.image.HeldRegistration;
import retinamontage.io.table.FrameTable;
import retinamontage.io.table.FrameTable.Frame;
import retinamontage.montage.ChangeMap;
import retinamontage.montage.CommonArea;
import retinamontage.montage.FrameMean;
import retinamontage.montage.FrameSample;
import retinamontage.montage.Interpolation;
import retinamontage.montage.PoorFrames;
import retinamontage.montage.Warper;
import retinamontage.option.Options;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;

/** Single images as time points, on the pixels of the reference. */
final class AlignedFrames extends SeriesPixels {
  /**
   * Frames are judged for the average at this share of the working size, or less if all would
   * exceed the budget.
   */
  private static final double JUDGED_ZOOM = 0.5;

  private static final double JUDGED_BUDGET_PX = 16e6;

  private final RegisteredFields registered;
  private final List<PlacedField> fields;

  private final Optional<CommonArea> crop;

  private final Optional<Picture> average;
  private final List<Finding> notes = new ArrayList<>();
  private final Set<String> averaged = new HashSet<>();

  static AlignedFrames of(RegisteredFields registered, Progress progress) {
    List<PlacedField> fields = registered.registration.fields();
    Optional<CommonArea> crop =
        Optional.of(fields)
            .filter(any -> registered.settings.has(Options.CROP))
            .map(CommonArea::new);
    return new AlignedFrames(registered, fields, crop, progress);
  }

  private AlignedFrames(
      RegisteredFields registered,
      List<PlacedField> fields,
      Optional<CommonArea> crop,
      Progress progress) {
    super(
        crop.isPresent() ? crop.get() : fields.get(0),
        new FrameTable(registered.frames(), corner(crop)),
        fields.get(0).name(),
        new CommonFormat(Lists.map(fields, field -> registered.image(field).format)));
    this.registered = registered;
    this.fields = fields;
    this.crop = crop;
    fields.stream()
        .skip(1)
        .filter(this::missesReference)
        .forEach(
            field ->
                notes.add(
                    Finding.notice(
                        "outside",
                        field.name()
                            + " is placed, but lies outside the reference, so the stack shows none of it.",
                        field.name())));
    crop.ifPresent(
        area ->
            notes.add(
                Finding.notice(
                    "crop",
                    String.format(
                        Locale.ROOT,
                        "The stack is cropped to %d x %d pixels, from the reference's pixel (%d, %d).",
                        area.width(),
                        area.height(),
                        area.box.left,
                        area.box.top))));
    average =
        registered.settings.has(Options.AVERAGE) ? Optional.of(mean(progress)) : Optional.empty();
  }

  private boolean missesReference(PlacedField field) {
    PlacedField first = fields.get(0);
    return field.outlineOn(first).stream().noneMatch(first.geometry()::contains)
        && first.outlineOn(field).stream().noneMatch(field.geometry()::contains)
        && !field.geometry().contains(first.mapTo(field, first.camera().center()));
  }

  private Picture mean(Progress progress) {
    progress.step("Averaging", 0);
    double pixels = (double) FrameSample.gridOf(fields.get(0), 1).size() * fields.size();
    double zoom = Math.min(JUDGED_ZOOM, Math.sqrt(JUDGED_BUDGET_PX / pixels));
    SortedMap<Integer, String> poor =
        PoorFrames.among(
            fields.size(),
            field -> {
              progress.checkCancelled();
              PlacedField placed = fields.get(field);
              return sample(placed, registered.image(placed).searched(), zoom);
            });
    Limits.checkMemory(
        "The average",
        target.frame().area()
            * (Float.BYTES * format.pixel.channelCount() + Short.BYTES + format.pixel.bytes()));
    FrameMean mean = new FrameMean(target, format.pixel);
    List<String> reasons = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      progress.step("Averaging", (double) i / fields.size());
      PlacedField field = fields.get(i);
      if (poor.containsKey(i)) {
        reasons.add(field.name() + " (" + poor.get(i) + ")");
      } else {
        mean.add(format.of(warped(field, progress)), field, registered.image(field).mask);
        averaged.add(field.name());
      }
    }
    notes.add(
        Finding.notice(
            "average",
            "The average is of "
                + averaged.size()
                + " frames"
                + (reasons.isEmpty() ? "." : ", without " + String.join(", ", reasons) + ".")));
    Picture picture = mean.toPicture();
    crop.ifPresent(area -> area.clearOutside(picture));
    return picture;
  }

  /** A field on the stack's pixels, at a share of the working size. */
  private FrameSample sample(PlacedField field, Picture picture, double zoom) {
    SamplingGrid onReference = FrameSample.gridOf(fields.get(0), zoom);
    SamplingGrid grid =
        new SamplingGrid(
            onReference.origin.minus(corner(crop)),
            onReference.stepX,
            onReference.stepY,
            onReference.width,
            onReference.height);
    return FrameSample.ofField(picture, registered.image(field).mask, field, zoom, target, grid);
  }

  /** The reference's pixel at the stack's upper left. */
  private static Point2 corner(Optional<CommonArea> crop) {
    return crop.map(area -> new Point2(area.box.left, area.box.top)).orElse(Point2.ORIGIN);
  }

  @Override
  Optional<FrameSample> compared(Frame frame) {
    return Optional.of(frame)
        .filter(Frame::isPlaced)
        .map(placed -> registered.registration.field(placed.name))
        .filter(
            field ->
                registered.image(field).modality() == registered.image(fields.get(0)).modality())
        .map(field -> sample(field, registered.image(field).shown(), ChangeMap.ZOOM));
  }

  @Override
  UnaryOperator<Point2> twin(Frame frame) {
    PlacedField first = fields.get(0);
    PlacedField field = registered.registration.field(frame.name);
    return field.width() == first.width() && field.height() == first.height()
        ? pixel -> first.mapTo(target, target.mapTo(field, pixel))
        : UnaryOperator.identity();
  }

  @Override
  Picture picture(Frame frame, Progress progress) {
    return warped(registered.registration.field(frame.name), progress);
  }

  private Picture warped(PlacedField field, Progress progress) {
    // The reference's pixels stay where they are, and keep their values exactly.
    Interpolation interpolation =
        field.equals(fields.get(0))
            ? Interpolation.NEAREST
            : registered.settings.get(Options.INTERPOLATION);
    Picture warped =
        new Warper(field, target, interpolation)
            .warp(registered.image(field).source.picture(), progress);
    crop.ifPresent(area -> area.clearOutside(warped));
    return warped;
  }

  @Override
  public Optional<Picture> average() {
    return average;
  }

  @Override
  Set<String> averaged() {
    return averaged;
  }

  /** A crop is the registration's montage. */
  @Override
  HeldRegistration held() {
    Registration registration = registered.registration;
    return crop.isPresent()
        ? new HeldRegistration(
            registration.croppedTo(crop.get().box), MontageCanvas.NAME, table.frames)
        : new HeldRegistration(registration, fields.get(0).name(), table.frames);
  }

  @Override
  Calibration pixelSize() {
    return registered.scale().isInPixels() ? new Calibration() : inMm();
  }

  private Calibration inMm() {
    Point2 center = fields.get(0).camera().center();
    Point2 statedMm = fields.get(0).geometry().pixelSizeMm();
    Calibration scale = new Calibration();
    scale.pixelWidth =
        statedMm != null
            ? statedMm.x
            : registered.ruler(fields.get(0)).distanceMm(center, center.plus(new Point2(1, 0)));
    scale.pixelHeight = scale.pixelWidth * Math.abs(fields.get(0).geometry().pixelAspect());
    scale.setUnit("mm");
    return scale;
  }

  @Override
  List<Finding> ownNotes() {
    List<Finding> all = new ArrayList<>(notes);
    if (registered.scale().isInPixels()) {
      all.add(
          Finding.notice(
              "no scale", "The frames stay in pixels. " + registered.scale().missingSentence()));
    }
    return all;
  }
}
