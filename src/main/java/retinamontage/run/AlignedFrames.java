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
import java.util.stream.Collectors;
import retinamontage.core.Finding;
import retinamontage.core.Progress;
import retinamontage.field.Field;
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
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** Single images as time points, on the pixels of the reference. */
final class AlignedFrames implements TimePoints {
  /**
   * Frames are judged for the average at this share of the working size, or less if all would
   * exceed the budget.
   */
  private static final double JUDGED_ZOOM = 0.5;

  private static final double JUDGED_BUDGET_PX = 16e6;

  private final RegisteredFields registered;
  private final List<PlacedField> fields;
  private final Field reference;
  private final Optional<CommonArea> crop;
  private final SphereImage target;
  private final FrameTable table;
  private final CommonFormat format;
  private final Optional<Picture> average;
  private final List<Finding> notes = new ArrayList<>();
  private final Set<String> averaged = new HashSet<>();

  AlignedFrames(RegisteredFields registered, Progress progress) {
    this.registered = registered;
    fields = registered.registration.fields();
    reference = registered.image(fields.get(0));
    crop =
        registered.settings.has(Options.CROP)
            ? Optional.of(new CommonArea(fields))
            : Optional.empty();
    target = crop.isPresent() ? crop.get() : fields.get(0);
    table = new FrameTable(registered.frames(), corner());
    format =
        new CommonFormat(
            fields.stream()
                .map(field -> registered.image(field).format)
                .collect(Collectors.toList()));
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
            onReference.origin.minus(corner()),
            onReference.stepX,
            onReference.stepY,
            onReference.width,
            onReference.height);
    return FrameSample.ofField(picture, registered.image(field).mask, field, zoom, target, grid);
  }

  /** The reference's pixel at the stack's upper left. */
  private Point2 corner() {
    return crop.map(area -> new Point2(area.box.left, area.box.top)).orElse(Point2.ORIGIN);
  }

  @Override
  public Optional<FrameSample> compared(Frame frame) {
    return Optional.of(frame)
        .filter(Frame::isPlaced)
        .map(placed -> registered.registration.field(placed.name))
        .filter(field -> registered.image(field).modality().equals(reference.modality()))
        .map(field -> sample(field, registered.image(field).shown(), ChangeMap.ZOOM));
  }

  @Override
  public UnaryOperator<Point2> twin(Frame frame) {
    PlacedField first = fields.get(0);
    PlacedField field = registered.registration.field(frame.name);
    return field.width() == first.width() && field.height() == first.height()
        ? pixel -> first.mapTo(target, target.mapTo(field, pixel))
        : UnaryOperator.identity();
  }

  @Override
  public Picture picture(Frame frame, Progress progress) {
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
  public SphereImage target() {
    return target;
  }

  @Override
  public FrameTable table() {
    return table;
  }

  @Override
  public String referenceName() {
    return reference.name;
  }

  @Override
  public CommonFormat format() {
    return format;
  }

  @Override
  public Optional<Picture> average() {
    return average;
  }

  @Override
  public Set<String> averaged() {
    return averaged;
  }

  /** A crop is the registration's montage. */
  @Override
  public HeldRegistration held() {
    Registration registration = registered.registration;
    return crop.isPresent()
        ? new HeldRegistration(
            registration.croppedTo(crop.get().box), MontageCanvas.NAME, table.frames)
        : new HeldRegistration(registration, reference.name, table.frames);
  }

  @Override
  public Calibration calibration() {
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
  public List<Finding> notes() {
    List<Finding> all = new ArrayList<>(notes);
    if (registered.scale().isInPixels()) {
      all.add(
          Finding.notice(
              "no scale", "The frames stay in pixels. " + registered.scale().missingSentence()));
    }
    return all;
  }
}
