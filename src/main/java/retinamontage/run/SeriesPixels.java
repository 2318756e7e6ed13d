package retinamontage.run;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Finding;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.image.Picture;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TiledPicture;
import retinamontage.io.FileContent;
import retinamontage.io.Limits;
import retinamontage.io.image.HeldRegistration;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.TiffWriter;
import retinamontage.io.table.FrameTable;
import retinamontage.io.table.FrameTable.Frame;
import retinamontage.io.table.Table;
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

/** The frames of a series on the reference's pixels. Each is warped when it is asked for. */
public final class SeriesPixels {
  private static final String NOT_PLACED = " (not placed)";

  /**
   * Frames are judged for the average at this share of the working size, or less if all would
   * exceed the budget.
   */
  private static final double JUDGED_ZOOM = 0.5;

  private static final double JUDGED_BUDGET_PX = 16e6;

  /** Times whose steps differ by less than this share are evenly spaced. */
  private static final double SAME_INTERVAL_SHARE = 1e-3;

  public final Field reference;
  final FrameTable table;
  final SeriesChange change;
  public final Optional<Picture> average;
  private final RegisteredFields registered;
  private final List<PlacedField> fields;
  private final Optional<CommonArea> crop;
  private final SphereImage target;
  private final Picture format;
  private final List<Finding> notes = new ArrayList<>();
  private final Set<String> averaged = new HashSet<>();

  SeriesPixels(RegisteredFields registered, Progress progress) {
    this.registered = registered;
    fields = registered.registration.fields();
    reference = registered.image(fields.get(0));
    crop =
        registered.settings.has(Options.CROP)
            ? Optional.of(new CommonArea(fields))
            : Optional.empty();
    target = crop.isPresent() ? crop.get() : fields.get(0);
    table = new FrameTable(registered.frames(), corner());
    change = new SeriesChange(table.frames, reference.name, this::compared);
    format = commonFormat();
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
        registered.settings.has(Options.AVERAGE)
            ? Optional.of(average(progress))
            : Optional.empty();
  }

  private boolean missesReference(PlacedField field) {
    PlacedField first = fields.get(0);
    return field.outlineOn(first).stream().noneMatch(first.geometry()::contains)
        && first.outlineOn(field).stream().noneMatch(field.geometry()::contains)
        && !field.geometry().contains(first.mapTo(field, first.camera().center()));
  }

  /** The smallest pixel type and number of channels that hold every frame's values. */
  private Picture commonFormat() {
    List<Picture> formats =
        fields.stream().map(field -> registered.image(field).format).collect(Collectors.toList());
    Picture.Depth depth = Collections.max(formats, Comparator.comparing(Picture::depth)).depth();
    int channels =
        Collections.max(formats, Comparator.comparing(Picture::channelCount)).channelCount();
    boolean rgb = formats.stream().allMatch(own -> own.isRgb() || own.channelCount() == 1);
    Picture common = Picture.blank(1, 1, depth, channels, rgb);
    if (formats.stream().anyMatch(own -> own.depth() != depth || own.channelCount() != channels)) {
      notes.add(
          Finding.notice(
              "pixel types",
              "The frames differ in pixel type. The stack has the widest, with all values as they were and grey frames in every channel."));
    } else if (formats.stream().map(Picture::lookupTables).distinct().count() == 1) {
      return common.withLookupTables(reference.format.lookupTables());
    }
    return common;
  }

  private Picture average(Progress progress) {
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
            * (Float.BYTES * format.channelCount() + Short.BYTES + format.bytes()));
    FrameMean mean = new FrameMean(target, format);
    List<String> reasons = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      progress.step("Averaging", (double) i / fields.size());
      PlacedField field = fields.get(i);
      if (poor.containsKey(i)) {
        reasons.add(field.name() + " (" + poor.get(i) + ")");
      } else {
        mean.add(warped(field, progress), field, registered.image(field).mask);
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

  /**
   * A frame as it is compared with the reference; empty if it is not placed, or of another kind.
   */
  private Optional<FrameSample> compared(Frame frame) {
    return Optional.of(frame)
        .filter(Frame::isPlaced)
        .map(placed -> registered.registration.field(placed.name))
        .filter(field -> registered.image(field).modality().equals(reference.modality()))
        .map(field -> sample(field, registered.image(field).shown(), ChangeMap.ZOOM));
  }

  /** A frame of the stack, counted from 0; empty if it is not placed. */
  public Picture frame(int index, Progress progress) {
    progress.step("Warping the frames", (double) index / table.frames.size());
    Frame frame = table.frames.get(index);
    Picture picture =
        frame.isPlaced()
            ? warped(registered.registration.field(frame.name), progress)
            : format.blank(target.width(), target.height());
    return picture.withLookupTables(format.lookupTables());
  }

  private Picture warped(PlacedField field, Progress progress) {
    // The reference's pixels stay where they are, and keep their values exactly.
    Interpolation interpolation =
        field.equals(fields.get(0))
            ? Interpolation.NEAREST
            : registered.settings.get(Options.INTERPOLATION);
    Picture warped =
        inCommonFormat(
            new Warper(field, target, interpolation)
                .warp(registered.image(field).source.picture(), progress));
    crop.ifPresent(area -> area.clearOutside(warped));
    return warped;
  }

  private Picture inCommonFormat(Picture own) {
    if (own.depth() == format.depth()
        && own.channelCount() == format.channelCount()
        && own.isRgb() == format.isRgb()) {
      return own;
    }
    Picture common = format.blank(own.width(), own.height());
    float[] row = new float[own.width()];
    int filled = own.channelCount() == 1 ? format.channelCount() : own.channelCount();
    for (int channel = 0; channel < filled; channel++) {
      for (int y = 0; y < own.height(); y++) {
        own.readRow(channel % own.channelCount(), y, row);
        common.set(channel, y * row.length, row, row.length);
      }
    }
    return common;
  }

  /** The memory that the whole stack takes in ImageJ, which holds RGB in four bytes. */
  public long stackBytes() {
    return target.frame().area()
        * table.frames.size()
        * (format.isRgb() ? Integer.BYTES : format.bytes());
  }

  public List<String> labels() {
    return table.frames.stream()
        .map(frame -> frame.isPlaced() ? frame.name : frame.name + NOT_PLACED)
        .collect(Collectors.toList());
  }

  /**
   * The size in mm of the reference's central pixel if it has one, and the frame interval if there
   * is one.
   */
  public Calibration calibration() {
    Calibration scale = registered.scale().isInPixels() ? new Calibration() : inMm();
    List<Frame> frames = table.frames;
    double interval = frames.get(1).elapsedSeconds - frames.get(0).elapsedSeconds;
    if (IntStream.range(1, frames.size())
        .allMatch(
            i ->
                Math.abs(frames.get(i).elapsedSeconds - frames.get(i - 1).elapsedSeconds - interval)
                    < SAME_INTERVAL_SHARE * interval)) {
      scale.frameInterval = interval;
    }
    return scale;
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

  /** What lets the stack and the average hold the registration. A crop is its montage. */
  public ImageProperties properties() {
    Registration registration = registered.registration;
    return (crop.isPresent()
            ? new HeldRegistration(
                registration.croppedTo(crop.get().box), MontageCanvas.NAME, table.frames)
            : new HeldRegistration(registration, reference.name, table.frames))
        .toProperties();
  }

  public Table frameTable() {
    return table.toTable(averaged);
  }

  FileContent stackFile(Progress progress) {
    return out ->
        TiffWriter.writeFrames(i -> frame(i, progress), labels(), calibration(), properties(), out);
  }

  FileContent changeFile(Progress progress) {
    IntFunction<Picture> frames =
        frame -> {
          progress.checkCancelled();
          return change.of(frame).toPicture(target.width(), target.height());
        };
    return out -> TiffWriter.writeFrames(frames, labels(), calibration(), properties(), out);
  }

  FileContent averageFile() {
    return out ->
        TiffWriter.write(TiledPicture.of(average.get()), calibration(), properties(), out);
  }

  List<Finding> notes() {
    List<Finding> all = new ArrayList<>(notes);
    if (registered.scale().isInPixels()) {
      all.add(
          Finding.notice(
              "no scale", "The frames stay in pixels. " + registered.scale().missingSentence()));
    } else if (fields.get(0).geometry().pixelSizeMm() == null) {
      all.add(Finding.notice("assumed scale", registered.scale().sentence()));
    }
    return all;
  }
}
