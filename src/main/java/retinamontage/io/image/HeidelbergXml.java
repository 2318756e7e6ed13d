package retinamontage.io.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.Dates;
import retinamontage.io.FilePaths;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;
import retinamontage.io.XmlElement;
import retinamontage.io.image.Acquisition.Laterality;
import retinamontage.surface.Point2;

/**
 * One series of Heidelberg's XML export, whose images lie beside it. Their addresses may name the
 * patient, so messages give their numbers, and only the last part of each is used.
 */
final class HeidelbergXml extends SpectralisScan {
  private static final int HEAD_BYTES = 4096;
  private static final Pattern ROOT =
      Pattern.compile("<(!DOCTYPE\\s+)?HEDX|<BODY>\\s*<(SWVersion|ExportType|Patient)");
  private static final String CONTEXT = "OphthalmicAcquisitionContext/";
  private static final List<String> LAYER_NAMES = Arrays.asList("ILM", "RPE", "BM");

  private final XmlElement study;
  private final XmlElement series;
  private final List<XmlElement> images;
  private final List<XmlElement> bScans;
  private final List<XmlElement> localizers;

  private HeidelbergXml(InputFile file, XmlElement study, XmlElement series) {
    super(file);
    this.study = study;
    this.series = series;
    images = series.all("Image");
    bScans = new ArrayList<>(images);
    bScans.removeIf(image -> image.all(CONTEXT + "Start").isEmpty());
    localizers = new ArrayList<>(images);
    localizers.removeIf(
        image ->
            !image.all(CONTEXT + "Start").isEmpty()
                || !image.text("ImageType/Type").matches("|LOCALIZER"));
    Limits.checkSlices(file.name(), images.size());
  }

  static boolean recognises(InputFile file) throws IOException {
    return ROOT.matcher(file.head(HEAD_BYTES).replace("\0", "")).find();
  }

  static SliceDecoder open(InputFile file) throws IOException {
    List<HeidelbergXml> scans = scans(file);
    if (scans.isEmpty()) {
      throw InputException.format(
          "%s is a Heidelberg export without B-scans. Name its images in its place.", file.name());
    }
    return scans.size() == 1
        ? scans.get(0)
        : new SliceDecoder() {
          @Override
          public Picture read(int slice) {
            throw InputException.format(
                "%s holds %d scans. %s", file.name(), scans.size(), ImageParts.advice(file));
          }

          @Override
          public List<SliceDecoder> parts() {
            return new ArrayList<>(scans);
          }
        };
  }

  private static List<HeidelbergXml> scans(InputFile file) throws IOException {
    XmlElement document = XmlElement.read(file);
    return Stream.of("BODY", "HEDX/BODY")
        .flatMap(body -> document.all(body + "/Patient/Study").stream())
        .flatMap(
            study ->
                study.all("Series").stream().map(series -> new HeidelbergXml(file, study, series)))
        .filter(scan -> scan.count() > 0)
        .collect(Collectors.toList());
  }

  /** The images beside the file that belong to its scans; none unless it is a readable export. */
  static List<Path> imagesOf(Path xml) {
    List<Path> files = new ArrayList<>();
    try {
      if (hasExtension(xml)) {
        InputFile.decode(
                xml,
                file -> recognises(file) ? scans(file) : Collections.<HeidelbergXml>emptyList())
            .forEach(
                scan -> scan.images.forEach(image -> scan.fileOf(image).ifPresent(files::add)));
      }
    } catch (InputException reportedIfItIsNamed) {
      files.clear();
    }
    return files;
  }

  /** Present if it lies in the export's folder, and is no link to another. */
  private Optional<Path> fileOf(XmlElement image) {
    String address = image.text("ImageData/ExamURL");
    String name =
        address.substring(Math.max(address.lastIndexOf('/'), address.lastIndexOf('\\')) + 1);
    try {
      Path beside = file.path().resolveSibling(name);
      Path folder = file.path().toAbsolutePath().resolveSibling(".").toRealPath();
      return Files.isRegularFile(beside) && folder.equals(beside.toRealPath().getParent())
          ? Optional.of(beside)
          : Optional.empty();
    } catch (IOException | InvalidPathException absent) {
      return Optional.empty();
    }
  }

  private Picture picture(XmlElement image) {
    String subject = "Image " + (images.indexOf(image) + 1) + " of " + file.name();
    Path path =
        fileOf(image)
            .orElseThrow(
                () ->
                    InputException.format(
                        "%s is not in its folder, or the export names no file for it. Keep the XML file and its images together, as they were exported.",
                        subject));
    Picture picture;
    try {
      picture =
          InputFile.decode(path, HeidelbergXml::recognises)
              ? null
              : ImageFiles.read(path).picture();
    } catch (InputException namesTheFile) {
      picture = null;
    }
    if (picture == null
        || picture.width() != image.number(CONTEXT + "Width")
        || picture.height() != image.number(CONTEXT + "Height")) {
      throw InputException.format(
          "%s cannot be read, or has not the size that the export states. Export the scan again.",
          subject);
    }
    return picture.only(picture.isRgb() ? 1 : 0);
  }

  @Override
  public int count() {
    return bScans.size();
  }

  @Override
  public Picture read(int slice) {
    return picture(bScans.get(slice));
  }

  @Override
  public Exam exam() {
    ToIntFunction<String> part = name -> (int) study.number("StudyDate/Date/" + name);
    return new Exam(
        Dates.of(part.applyAsInt("Year"), part.applyAsInt("Month"), part.applyAsInt("Day")), "");
  }

  @Override
  @Nullable Laterality laterality() {
    String side = series.text("Laterality") + series.text("Image/Laterality");
    return side.startsWith("R") ? Laterality.RIGHT : side.startsWith("L") ? Laterality.LEFT : null;
  }

  private Point2 pixelMm(XmlElement image) {
    return pixelSize(image.number(CONTEXT + "ScaleX"), image.number(CONTEXT + "ScaleY"));
  }

  @Override
  Point2 voxelMm() {
    return pixelMm(bScans.get(0));
  }

  @Override
  Point2 infraredPixelMm() {
    return pixelMm(localizers.get(0));
  }

  @Override
  boolean hasInfrared() {
    return !localizers.isEmpty() && fileOf(localizers.get(0)).isPresent();
  }

  @Override
  Picture infrared() {
    return picture(localizers.get(0));
  }

  @Override
  List<Point2> pathMm(int slice) {
    XmlElement bScan = bScans.get(slice);
    return bScan.all(CONTEXT + "End").isEmpty()
        ? circle(point(bScan, "Start"), point(bScan, "Center"))
        : line(point(bScan, "Start"), point(bScan, "End"), aScans(bScan));
  }

  private static int aScans(XmlElement bScan) {
    return Math.max(1, (int) bScan.number(CONTEXT + "Width"));
  }

  private static Point2 point(XmlElement bScan, String name) {
    return new Point2(
        bScan.number(CONTEXT + name + "/Coord/X"), bScan.number(CONTEXT + name + "/Coord/Y"));
  }

  @Override
  float[][] layers(int slice) {
    float[][] layers = new float[LAYER_NAMES.size()][0];
    for (XmlElement line : bScans.get(slice).all("Segmentation/SegLine")) {
      int layer = LAYER_NAMES.indexOf(line.text("Name"));
      if (layer >= 0) {
        layers[layer] = line.numbers("Array", aScans(bScans.get(slice)));
      }
    }
    return layers;
  }

  /** The export in a folder that holds no other, and no image besides. */
  static Optional<Path> aloneIn(Path folder) {
    if (FilePaths.list(folder, HeidelbergXml::hasExtension).isEmpty()) {
      return Optional.empty();
    }
    List<Path> images = new FolderScan(folder).images();
    return images.stream().filter(image -> images.size() == 1 && hasExtension(image)).findFirst();
  }

  private static boolean hasExtension(Path path) {
    return FilePaths.hasEnding(path, ".xml");
  }
}
