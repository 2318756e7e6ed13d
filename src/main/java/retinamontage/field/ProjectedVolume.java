package retinamontage.field;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.BScanRows;
import retinamontage.eye.FieldGeometry;
import retinamontage.image.Picture;
import retinamontage.image.ThicknessColours;
import retinamontage.io.ImageSignature;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.SourceImage;
import retinamontage.io.image.SourceVolume;
import retinamontage.oct.BScanStyle;
import retinamontage.oct.Direction;
import retinamontage.oct.EnFace;
import retinamontage.oct.FovealPit;
import retinamontage.oct.PlacedScan;
import retinamontage.oct.Spacing;
import retinamontage.oct.StarPattern;
import retinamontage.oct.SurfaceFinder;
import retinamontage.oct.Surfaces;
import retinamontage.oct.Volume;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** A volume's surfaces and its en-face image. The volume itself is closed, and can be reopened. */
public final class ProjectedVolume {
  /** The share of the time that finding the surfaces takes. */
  private static final double SURFACES_SHARE = 0.7;

  /** Clinical rasters have at least so many times as many A-scans as B-scans. */
  private static final double MIN_RASTER_ASPECT = 3.5;

  /** A strip of fewer rows is too narrow to be matched, so it can only be a raster. */
  private static final int MIN_STRIP_ROWS = 48;

  public final Origin input;
  public final Settings settings;
  final SourceImage firstBScan;

  /** Takes a column and a slice of the file to the en-face image. */
  public final UnaryOperator<Point2> toEnFace;

  public final int[] storedAs;
  private final List<String> layoutNotes;
  private final Spacing spacing;
  private final BScanStyle style;
  public final Surfaces surfaces;
  public final SourceImage enFace;
  private final Optional<Point2> pit;

  /** Whether a header says where the B-scans lie. */
  final boolean isPlaced;

  /** The infrared image over the en-face image of a sparse raster, with finer rows. */
  final Optional<Picture> infrared;

  /** The infrared image, if the B-scans are lines or circles on it, and no raster. */
  private final Optional<SourceImage> linesOn;

  public ProjectedVolume(Origin input, Settings settings, Progress progress) {
    this.input = input;
    this.settings = settings;
    try (SourceVolume source = input.open();
        SourceVolume structure = input.openStructure()) {
      checkTwins(source.volume, structure.volume);
      firstBScan = source.firstBScan();
      toEnFace = source.toEnFace();
      storedAs = source.order.storedAs();
      layoutNotes = source.layoutNotes();
      spacing =
          settings
              .find(Options.SPACING)
              .orElse(Spacing.UNKNOWN)
              .in(source.volume)
              .or(source.spacing())
              .or(structure.spacing());
      style = new BScanStyle(structure.volume);
      SurfaceFinder.Tracing traced =
          SurfaceFinder.trace(style.corrected(structure.volume), progress.part(0, SURFACES_SHARE));
      UnaryOperator<Surfaces> overruled =
          style.isUpsideDown() ? UnaryOperator.identity() : structure::withLayers;
      surfaces = overruled.apply(traced.surfaces);
      isPlaced = !source.pattern().paths.isEmpty();
      if (!statesDirection() && StarPattern.fits(style.corrected(structure.volume), traced.paths)) {
        throw InputException.format(
            "%s holds a star of radial B-scans, which all show the same spot in their middle, and"
                + " are no volume. Give a raster of parallel B-scans. If it is one, give the direction option.",
            source.volume.name);
      }
      infrared = source.infraredOverRaster().filter(ProjectedVolume::varies);
      linesOn = source.isRaster ? Optional.empty() : source.pattern().infrared();
      pit = source.isRaster ? FovealPit.find(surfaces, spacing) : Optional.empty();
      EnFace image =
          EnFace.project(
              corrected(source),
              overruled.apply(traced.paths),
              settings.get(Options.SLAB),
              settings.get(Options.STATISTIC),
              spacing.depthUm,
              progress.part(SURFACES_SHARE, 1));
      enFace =
          source.enFace(
              (settings.has(Options.KEEP_STRIPES) ? image : image.withoutStripes()).picture(),
              spacing,
              pit);
    }
  }

  private static void checkTwins(Volume volume, Volume structure) {
    if (!volume.hasSizeOf(structure)) {
      throw new InputException(
          volume.name
              + " has "
              + volume.size()
              + ", but its structural twin "
              + structure.name
              + " has "
              + structure.size()
              + ". Give two volumes of one scan.");
    }
  }

  /** The voxels of the open input, with bright tissue and the vitreous at the top. */
  public Volume corrected(SourceVolume source) {
    return input.hasTwin() ? style.upright(source.volume) : style.corrected(source.volume);
  }

  /** Whether that is this scan, by its first B-scan. */
  public boolean isOf(Origin other) {
    try (SourceVolume source = other.open()) {
      return ImageSignature.of(firstBScan.picture())
          .matches(ImageSignature.of(source.firstBScan().picture()));
    }
  }

  /** The surfaces at their depths in the B-scans as they were given. */
  public Surfaces surfacesAsGiven() {
    return style.asGiven(surfaces, firstBScan.picture().height());
  }

  /** The distance between the surfaces in micrometres. */
  public Picture thickness() {
    double voxelUm =
        spacing.depthUm.orElseThrow(
            () ->
                InputException.format(
                    "A thickness map needs the depth of a voxel, which %s does not state. Give the spacing option with three numbers.",
                    enFace.name()));
    return surfaces
        .map((inner, outer) -> Math.max(0, outer - inner) * voxelUm)
        .withLookupTables(Collections.singletonList(ThicknessColours.table()));
  }

  /** Whether {@link #thickness} is a map of the retina. */
  public boolean mapsThickness() {
    return isRaster() && spacing.depthUm.isPresent();
  }

  /** The view from the front: the en-face image, or the infrared one if there is no raster. */
  public SourceImage front() {
    return linesOn.orElse(enFace);
  }

  public boolean isRaster() {
    return !linesOn.isPresent();
  }

  public Picture.Depth sampleType() {
    return firstBScan.picture().depth();
  }

  public PlacedScan placedAs(SphereImage field) {
    return new PlacedScan(field, surfaces, firstBScan.picture().height(), spacing.depthUm);
  }

  /** Whether a header or the user says which way the B-scans run. */
  public boolean statesDirection() {
    return isPlaced || settings.get(Options.DIRECTION) != Direction.AUTO;
  }

  /** What lets that view of the volume from the front tell where its fovea lies. */
  public ImageProperties properties(Picture view) {
    return isRaster()
        ? properties().withPit(pit, view).withSideOf(enFace.acquisition())
        : properties();
  }

  /**
   * What lets the en-face images tell which way their rows run, and for which eye they are
   * calibrated.
   */
  public ImageProperties properties() {
    ImageProperties rows =
        isPlaced || settings.get(Options.DIRECTION) == Direction.DOWN
            ? ImageProperties.NONE
            : ImageProperties.ofEnFace(
                statesDirection() ? BScanRows.BOTTOM_UP : BScanRows.EITHER_WAY);
    return rows.withModelEyeOf(enFace.acquisition());
  }

  /** The geometry of the en-face image as it is first taken. */
  FieldGeometry laidOut(FieldGeometry stated) {
    FieldGeometry shaped =
        stated.height() < MIN_STRIP_ROWS && mayBeSquare(stated) ? square(stated) : stated;
    return !isPlaced && settings.get(Options.DIRECTION) == Direction.UP ? bottomUp(shaped) : shaped;
  }

  boolean mayBeSquare(FieldGeometry geometry) {
    return !statesGap()
        && geometry.pixelAspect() == 1
        && geometry.width() >= MIN_RASTER_ASPECT * geometry.height();
  }

  static FieldGeometry bottomUp(FieldGeometry geometry) {
    return geometry.withLayout(geometry.statedAspect(), BScanRows.BOTTOM_UP);
  }

  static FieldGeometry square(FieldGeometry geometry) {
    return geometry.withLayout(
        OptionalDouble.of((double) geometry.width() / geometry.height()), geometry.bScanRows());
  }

  private boolean statesGap() {
    return spacing.bScanUm.isPresent();
  }

  /**
   * What the user should know about how this volume, under that name, was taken in: as a square, or
   * not.
   */
  public List<Finding> findings(String name, boolean asSquare) {
    List<Finding> notes = style.notes(name);
    layoutNotes.forEach(note -> notes.add(Finding.notice("layout" + note, name + note, name)));
    notes.addAll(surfaces.notes(name));
    if (isRaster()
        && !spacing.bScanUm.isPresent()
        && !enFace.acquisition().pixelAspect().isPresent()) {
      notes.add(
          Finding.notice(
              "no spacing",
              name
                  + " states no distance between its B-scans, so they are taken to "
                  + (asSquare ? "cover a square" : "lie as close as its A-scans")
                  + ". If they do not, give the spacing option.",
              name));
    }
    BScanRows rows = enFace.acquisition().bScanRows();
    BitSet blank = new BitSet();
    surfaces.blank().stream()
        .forEach(row -> blank.set((int) Math.round(rows.toListed(new Point2(0, row)).y)));
    if (!blank.isEmpty()) {
      notes.add(
          Finding.notice(
              "blank B-scans",
              name
                  + " has blank B-scans, as from a blink: "
                  + ranges(blank)
                  + " (counted from 1). The en-face image is interpolated there.",
              name));
    }
    return notes;
  }

  private static String ranges(BitSet rows) {
    List<String> ranges = new ArrayList<>();
    int end = 0;
    for (int start = rows.nextSetBit(0); start >= 0; start = rows.nextSetBit(end)) {
      end = rows.nextClearBit(start);
      ranges.add(end == start + 1 ? Integer.toString(end) : (start + 1) + " to " + end);
    }
    return String.join(", ", ranges);
  }

  /** Files that were stripped of their infrared image hold an even one. */
  private static boolean varies(Picture image) {
    return IntStream.range(1, image.width() * image.height())
        .anyMatch(i -> Math.abs(image.get(0, i) - image.get(0, 0)) >= 1);
  }
}
