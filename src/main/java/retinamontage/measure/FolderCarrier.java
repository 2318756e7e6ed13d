package retinamontage.measure;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.io.Destination;
import retinamontage.io.FilePaths;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.OutputStack;
import retinamontage.io.roi.RoiFiles;
import retinamontage.io.roi.RoiWriter;
import retinamontage.montage.Interpolation;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;

/** Carries each image and each file of ROIs in a folder into another folder, under its own name. */
public final class FolderCarrier {
  private static final Pattern ENDING = Pattern.compile("(?i)(\\.ome)?\\.[a-z][a-z0-9]*$");

  private final Registration registration;

  /** Empty if each file lies on the image that it is named like. */
  private final Optional<SphereImage> from;

  private final SphereImage to;
  private final Optional<Interpolation> interpolation;
  private final Consumer<Finding> listener;

  public FolderCarrier(
      Registration registration,
      Optional<String> from,
      String to,
      Optional<Interpolation> interpolation,
      Consumer<Finding> listener) {
    this.registration = registration;
    this.from = from.map(name -> new Route(registration, name, to, interpolation, listener).from);
    this.to = registration.image(to);
    this.interpolation = interpolation;
    this.listener = listener;
  }

  /** Whether a folder goes to a folder. One of B-scans goes to a file, whose name has an ending. */
  public static boolean takes(Path input, Path output) {
    return Files.isDirectory(input)
        && (Files.isDirectory(output) || !ENDING.matcher(FilePaths.name(output)).find());
  }

  /** Returns the files that were left out, or throws an {@link InputException} if that is all. */
  public List<Path> carry(Path folder, Destination output, Progress progress) {
    Path target =
        output.path().orElseThrow(() -> new InputException("Name a folder for the results."));
    if (FilePaths.isSame(folder, target)) {
      throw new InputException(
          folder + " holds the inputs, and the results have their names. Choose another folder.");
    }
    List<Path> files = FilePaths.list(folder, FolderCarrier::isMeant);
    if (files.isEmpty()) {
      throw new InputException(folder + " holds no image and no file of ROIs. Name another.");
    }
    Set<String> stems =
        files.stream().map(file -> stem(FilePaths.name(file))).collect(Collectors.toSet());
    Map<Path, String> leftOut = new LinkedHashMap<>();
    for (Path file : files) {
      String name = FilePaths.name(file);
      progress.step("Carrying " + name, (double) files.indexOf(file) / files.size());
      boolean keepsName =
          FilePaths.hasEnding(file, RoiCarrier.ROI_ENDINGS)
              || FilePaths.hasEnding(file, OutputStack.endings());
      String added = holdsRois(file) ? RoiWriter.GEOJSON : ".tif";
      Path result = target.resolve(keepsName ? name : name + added);
      try {
        String source = source(name, stems);
        carryFile(file, source, Destination.to(result).withOverwrite(output.overwrite), progress);
      } catch (InputException bad) {
        leftOut.put(file, name + " was left out. " + bad.getMessage());
      }
    }
    if (leftOut.size() == files.size()) {
      throw new InputException(
          "Nothing in " + folder + " could be carried. " + leftOut.get(files.get(0)));
    }
    leftOut.values().forEach(reason -> listener.accept(Finding.notice("left-out", reason)));
    return new ArrayList<>(leftOut.keySet());
  }

  private void carryFile(Path file, String source, Destination result, Progress progress) {
    String name = FilePaths.name(file);
    Route route =
        new Route(
            registration,
            registration.image(source),
            to,
            interpolation.filter(any -> !holdsRois(file)),
            note -> listener.accept(Finding.notice(note.kind, name + ": " + note.text)));
    if (holdsRois(file)) {
      new RoiCarrier(route).carry(file, result);
    } else {
      new ImageCarrier(route).carry(file, result, progress);
    }
  }

  /**
   * Fields mostly have one size, so only its name shows that a mask belongs to another. Visits
   * repeat file names, so a.png may also lie on a-2.jpg, unless the folder has a file for that.
   */
  private String source(String file, Set<String> stemsInFolder) {
    List<String> all = Lists.map(registration.fields(), PlacedField::name);
    all.add(MontageCanvas.NAME);
    List<String> names = Lists.filter(all, name -> stem(name).equals(stem(file)));
    if (!from.isPresent() && names.contains(file)) {
      names.removeIf(name -> !name.equals(file));
    }
    if (!names.isEmpty()) {
      Pattern numbered = Pattern.compile(Pattern.quote(stem(file)) + "-\\d+");
      all.stream()
          .filter(name -> numbered.matcher(stem(name)).matches())
          .filter(name -> !stemsInFolder.contains(stem(name)))
          .forEach(names::add);
    }
    if (from.isPresent()) {
      if (names.isEmpty() || names.contains(from.get().name())) {
        return from.get().name();
      }
      throw InputException.format(
          "It is named like %s, and not like %s. Name no image to carry from, or rename the file.",
          names.get(0), from.get().name());
    }
    if (names.size() != 1) {
      throw InputException.format(
          "It is named like %s. Name it like its image, or name the image to carry from.",
          names.isEmpty() ? "no registered image" : String.join(" and ", names));
    }
    return names.get(0);
  }

  private static String stem(String name) {
    return ENDING.matcher(name).replaceFirst("").toLowerCase(Locale.ROOT);
  }

  private static boolean isMeant(Path file) {
    return !Files.isDirectory(file)
        && !FilePaths.name(file).startsWith(".")
        && (holdsRois(file) || ImageFiles.isImage(file));
  }

  private static boolean holdsRois(Path file) {
    return FilePaths.hasEnding(file, RoiCarrier.ROI_ENDINGS)
        || (FilePaths.hasEnding(file, ".json") && RoiFiles.looksLikeGeoJson(file));
  }
}
