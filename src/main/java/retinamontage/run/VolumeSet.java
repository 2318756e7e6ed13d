package retinamontage.run;

import ij.ImagePlus;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.field.ProjectedVolume;
import retinamontage.image.Picture;
import retinamontage.io.image.ScanLines;
import retinamontage.measure.BScanStream;
import retinamontage.oct.BScanStyle;
import retinamontage.oct.DepthAlignment;
import retinamontage.oct.FusionSource;
import retinamontage.oct.PlacedScan;
import retinamontage.oct.Volume;
import retinamontage.oct.VolumeOverlap;
import retinamontage.option.StoredSettings;
import retinamontage.registration.DepthFrame;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.report.FieldPreview;
import retinamontage.report.Html;
import retinamontage.report.Jpeg;
import retinamontage.report.ScanAreas;
import retinamontage.report.Values;

/**
 * The OCT volumes among registered fields. Volumes alone are aligned in depth, and can be fused;
 * beside photographs their scan areas are drawn.
 */
public final class VolumeSet {
  private static final double WHITE = 255;
  private static final int B_SCAN_PX = 900;

  private final Registration lateral;
  private final Map<String, ProjectedVolume> volumes = new LinkedHashMap<>();
  private final List<Field> photographs = new ArrayList<>();

  /** The infrared images among the photographs that came with lines or circles. */
  private final Map<PlacedField, ScanLines> lines = new LinkedHashMap<>();

  private final Optional<DepthAlignment> alignment;

  /** The volumes among the images, which are the registration's fields in their order. */
  VolumeSet(List<Field> images, Registration lateral) {
    this.lateral = lateral;
    List<PlacedScan> scans = new ArrayList<>();
    for (Field image : images) {
      if (image.volume.isPresent()) {
        volumes.put(image.name, image.volume.get());
        scans.add(image.volume.get().placedAs(lateral.field(image.name)));
      } else {
        photographs.add(image);
        image
            .source
            .acquisition()
            .lines()
            .ifPresent(scan -> lines.put(lateral.field(image.name), scan));
      }
    }
    alignment = photographs.isEmpty() ? Optional.of(new DepthAlignment(scans)) : Optional.empty();
  }

  /** The registration, with the volumes' depths if they were aligned. */
  Registration registration() {
    Function<String, int[]> orders = name -> Objects.requireNonNull(volumes.get(name)).storedAs;
    return alignment
        .map(found -> lateral.withDepths(found.frame.withStoredOrders(orders)).with(doubts(found)))
        .orElse(lateral);
  }

  /** The settings together with those of the reference's, or first, en-face image. */
  Map<String, Object> record(Map<String, Object> settings) {
    Map<String, Object> record = new LinkedHashMap<>(settings);
    volumes.values().stream()
        .findFirst()
        .ifPresent(v -> record.putAll(StoredSettings.ofVolume(v.settings)));
    return record;
  }

  /**
   * Whether there is a fused volume, which there is unless a field is a photograph.
   *
   * @throws InputException if the volumes differ in pixel type
   */
  public boolean canFuse() {
    if (!alignment.isPresent()) {
      return false;
    }
    ProjectedVolume first = volumes.values().iterator().next();
    fusedVolumes()
        .forEach(
            (name, volume) -> {
              if (volume.sampleType() != first.sampleType()) {
                throw new InputException(
                    name
                        + " and "
                        + first.enFace.name()
                        + " differ in bit depth, so their values cannot be blended. Convert them to one"
                        + " type, or stitch coordinates only.");
              }
            });
    return true;
  }

  /** Those of the reference's layer. The others are aligned in depth too, but never mixed in. */
  private Map<String, ProjectedVolume> fusedVolumes() {
    Map<String, ProjectedVolume> fused = new LinkedHashMap<>(volumes);
    fused.keySet().retainAll(lateral.layers().of(lateral.fields().get(0).name()).fields);
    return fused;
  }

  void writeFused(OutputStream out, Progress progress) throws IOException {
    try (OpenVolumes open = new OpenVolumes()) {
      bScans(open, progress).writeTiff(out);
    }
  }

  /** A new stack on the montage's pixels, which must fit in memory. */
  public ImagePlus fused(Progress progress) {
    try (OpenVolumes open = new OpenVolumes()) {
      return bScans(open, progress).toImagePlus("Fused volume");
    }
  }

  private BScanStream bScans(OpenVolumes open, Progress progress) {
    DepthFrame depths = alignment.orElseThrow(IllegalStateException::new).frame;
    List<FusionSource> sources = new ArrayList<>();
    fusedVolumes()
        .forEach(
            (name, volume) ->
                sources.add(open.source(volume, lateral.field(name), depths.shift(name))));
    return new BScanStream(sources, lateral.canvas(), depths, "Fusing the volumes", progress);
  }

  /** The scan areas on the one photograph, or on the montage if there are several. */
  Optional<ScanAreas> scanAreas() {
    if ((volumes.isEmpty() && lines.isEmpty()) || photographs.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        scanAreasOn(
            photograph()
                .<SphereImage>map(image -> lateral.field(image.name))
                .orElse(lateral.canvas())));
  }

  /** The only photograph that is no scan's infrared image, else the first of one or two fields. */
  private Optional<Field> photograph() {
    List<Field> plain =
        Lists.filter(photographs, image -> !image.source.acquisition().lines().isPresent());
    if (plain.size() == 1) {
      return Optional.of(plain.get(0));
    }
    return photographs.stream()
        .filter(first -> photographs.size() == 1 || lateral.fields().size() == 2)
        .findFirst();
  }

  ScanAreas scanAreasOn(SphereImage target) {
    return new ScanAreas(Lists.map(volumes.keySet(), lateral::field), lines, target);
  }

  /** Draws the scan areas, if there are any, on the open photograph or montage of that name. */
  public void drawOn(ImagePlus photograph, String name) {
    if (scanAreas().isPresent()) {
      scanAreasOn(lateral.image(name)).drawOn(photograph);
    }
  }

  /** The image's pixels for a montage. Beside 8-bit photographs an en-face image has 8 bits too. */
  static Picture pictureOf(Field image, List<Field> among) {
    Picture picture = image.source.picture();
    List<Field> photographs = Lists.filter(among, other -> !other.volume.isPresent());
    boolean amongBytes =
        !photographs.isEmpty()
            && photographs.stream()
                .allMatch(photograph -> photograph.format.depth() == Picture.Depth.BYTE);
    return amongBytes && image.volume.isPresent() ? inBytes(picture) : picture;
  }

  /** Scales the brightest pixel to white and keeps black, since exposure is matched by a gain. */
  private static Picture inBytes(Picture enFace) {
    float[] values = (float[]) enFace.array(0);
    double gain =
        WHITE / IntStream.range(0, values.length).mapToDouble(i -> values[i]).max().orElse(WHITE);
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) Math.max(0, Math.round(gain * values[i]));
    }
    return Picture.ofBytes(enFace.width(), enFace.height(), bytes);
  }

  public boolean isVolume(String name) {
    return volumes.containsKey(name);
  }

  /** The scan areas as a picture; {@code montage} is the montage if rendered. */
  Optional<Supplier<Jpeg>> scanFigure(Optional<Picture> montage) {
    Optional<Picture> background =
        photograph().isPresent() ? photograph().map(image -> image.source.picture()) : montage;
    return scanAreas()
        .flatMap(areas -> background.map(picture -> () -> Jpeg.of(areas.draw(picture))));
  }

  /** The report's section on the depth alignment or on the scan areas, if there is either. */
  Optional<Html> section(Optional<Picture> montage, Progress progress) {
    if (alignment.isPresent()) {
      return Optional.of(
          new DepthReport(volumes, registration(), alignment.get()).section(progress));
    }
    Optional<Html> area =
        scanFigure(montage).map(figure -> figure.get().toHtml("The scanned area"));
    List<Values> lines = new ArrayList<>();
    for (Field image : photographs) {
      image.source.acquisition().lines().ifPresent(scan -> lines.add(ownFigures(image, scan)));
    }
    return area.isPresent() || !lines.isEmpty()
        ? Optional.of(Html.of("scans", Values.of("area", area).with("lines", lines)))
        : Optional.empty();
  }

  /** A line or a circle on its own infrared image, beside its B-scan. */
  private Values ownFigures(Field image, ScanLines scan) {
    PlacedField field = lateral.field(image.name);
    ScanAreas own =
        new ScanAreas(Collections.emptyList(), Collections.singletonMap(field, scan), field);
    Picture bScan = BScanStyle.compressed(new Volume(image.name, 1, y -> scan.firstBScan)).bScan(0);
    return Values.of("name", image.name)
        .with("infrared", Jpeg.of(own.draw(image.source.picture())).toHtml("The infrared image"))
        .with(
            "bScan",
            Jpeg.of(new FieldPreview(image.name, bScan, B_SCAN_PX).image()).toHtml("The B-scan"));
  }

  private List<Finding> doubts(DepthAlignment found) {
    List<Finding> doubts = new ArrayList<>();
    List<String> names = new ArrayList<>(volumes.keySet());
    for (int volume : found.unlinked()) {
      doubts.add(
          Finding.doubt(
              "unaligned depth",
              names.get(volume)
                  + " shares too few A-scans with the volumes that lead to "
                  + names.get(0)
                  + ", so it is not aligned to them in depth.",
              names.get(volume)));
    }
    for (VolumeOverlap overlap : found.overlaps()) {
      if (overlap.isDoubtful()) {
        doubts.add(
            Finding.doubt(
                "thickness",
                names.get(overlap.first)
                    + " and "
                    + names.get(overlap.second)
                    + " disagree on the retina's thickness in most of their overlap, so their depths may"
                    + " be misaligned. Check their B-scans in the report, and their spacing in depth.",
                names.get(overlap.first),
                names.get(overlap.second)));
      }
    }
    return doubts;
  }

  public List<Finding> notes() {
    List<Finding> notes = new ArrayList<>();
    boolean anchored =
        !photographs.isEmpty()
            || volumes.values().stream().anyMatch(ProjectedVolume::statesDirection);
    volumes.forEach(
        (name, volume) -> {
          boolean bottomUp = lateral.field(name).geometry().bScanRows().areBottomUp();
          if (!volume.statesDirection() && (anchored || bottomUp)) {
            notes.add(
                Finding.notice(
                    bottomUp ? "fit in reverse" : "fit from the top",
                    name
                        + " does not say which way its B-scans run. They fit "
                        + (bottomUp
                            ? "in reverse, from the bottom up, so its own en-face image is a mirror image."
                            : "from the top down."),
                    name));
          } else if (bottomUp) {
            notes.add(
                Finding.notice(
                    "bottom up",
                    name
                        + " runs from the bottom up, as stated. Its own en-face image is a mirror image, and so is a match or a reference projection on its pixels.",
                    name));
          }
        });
    if (!anchored) {
      notes.add(
          Finding.notice(
              "no direction",
              "No volume says which way its B-scans run, so it is a guess which edge is the top, and the result may be a mirror image. Give the direction option (down or up), or add a photograph."));
    }
    alignment.ifPresent(found -> notes.addAll(found.notes()));
    if (!photographs.isEmpty() && volumes.size() > 1) {
      notes.add(
          Finding.notice("not fused", "Volumes are fused only in a montage of volumes alone."));
    }
    return notes;
  }
}
