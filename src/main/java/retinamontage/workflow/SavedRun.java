package retinamontage.workflow;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.RetinaScale;
import retinamontage.io.Decimals;
import retinamontage.io.EditsFile;
import retinamontage.io.FilePaths;
import retinamontage.io.ImageSignature;
import retinamontage.io.InputFile;
import retinamontage.io.NearbyFolders;
import retinamontage.io.RegistrationFile;
import retinamontage.io.ResultFile;
import retinamontage.io.RunRecord;
import retinamontage.io.TextEncoding;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.SourceImage;
import retinamontage.io.image.StudyFile;
import retinamontage.io.table.LandmarkList;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;
import retinamontage.workflow.MontageSettings.Extra;

/** A folder of results, with what it takes to make them again. */
final class SavedRun {
  /** Each try reads an image, and every eye of a study may have one of that name. */
  private static final int MAX_TRIES = 20;

  /** A fit made again that is further from the saved one is worth a word, and this a refusal. */
  private static final double SAME_FIT_PX = 1;

  /** Another eye's fields, taken at the same fixation, may well lie within a degree of these. */
  private static final double SAME_IMAGES_SHARE = 0.003;

  final Settings settings;
  private final Path folder;
  private final Optional<Registration> registration;
  private final RunRecord run;

  /** Whether version 0.1 wrote the folder, which recorded neither signatures nor landmarks. */
  private final boolean isEarly;

  SavedRun(Path folder) {
    this.folder = folder;
    Path file = folder.resolve(ResultFile.REGISTRATION.fileName());
    Path state = folder.resolve(ResultFile.BATCH_STATE.fileName());
    if (!Files.exists(file) && !Files.exists(state)) {
      throw new InputException(
          folder
              + " holds no registration.json. Choose the folder in which a match, a montage or a batch saved its results.");
    }
    registration = Files.exists(file) ? Optional.of(RegistrationFile.read(file)) : Optional.empty();
    RunRecord stored = RunRecord.read(registration.isPresent() ? file : state);
    isEarly = stored.images.isEmpty();
    run = isEarly ? early(stored) : stored;
    settings =
        (isEarly ? RunRecords.parse(run.settings) : RunRecords.settings(run))
            .with(copy -> copy.edits = EditsFile.in(folder));
  }

  /** What the registration and the files beside it tell of a run. */
  private RunRecord early(RunRecord stored) {
    Registration saved =
        registration.orElseThrow(
            () ->
                new InputException(
                    "The batch noted no images in "
                        + folder
                        + ". Stitch that eye with Stitch Retinal Montage..., or run the batch again."));
    Map<String, String> texts = new TreeMap<>(stored.settings);
    PlacedField first = saved.fields().get(0);
    texts.put(
        texts.containsKey("paired") ? "pair" : "reference",
        texts.containsKey("paired") ? "true" : first.name());
    // Its landmark files are unknown, and the pixels or the edits have to do.
    texts.remove("paired");
    if (saved.eye().axialLengthMm() != RetinaScale.eye(OptionalDouble.empty()).axialLengthMm()) {
      texts.put("axialLengthMm", Double.toString(saved.eye().axialLengthMm()));
    }
    first
        .geometry()
        .statedFieldDegrees()
        .ifPresent(degrees -> texts.put("fieldOfViewDegrees", Double.toString(degrees)));
    noteIfSaved(texts, ResultFile.WARPED.fileName(), "warpedImage");
    noteIfSaved(texts, ResultFile.STACK.fileName(), Choices.label(Extra.STACK));
    noteIfSaved(texts, ResultFile.SOURCE_MAP.fileName(), Choices.label(Extra.SOURCE_MAP));
    noteIfSaved(
        texts,
        ResultFile.EXPORTS + "/" + ResultFile.TILE_CONFIGURATION,
        Choices.label(Extra.TILES));
    List<RunRecord.Image> images = new ArrayList<>();
    for (PlacedField field : saved.fields()) {
      images.add(
          new RunRecord.Image(
              field.name(),
              ImageSignature.ofSize(field.width(), field.height()),
              Collections.emptyMap(),
              LandmarkList.of(Collections.emptyList(), field.name())));
    }
    return new RunRecord(texts, images, Collections.emptyMap());
  }

  private void noteIfSaved(Map<String, String> texts, String file, String key) {
    if (Files.exists(folder.resolve(file))) {
      texts.put(key, "true");
    }
  }

  /**
   * The run's inputs, from among the open images, else from the named folder or those nearby.
   *
   * @throws Review.ImagesNotFound if one is in none of those places
   */
  List<ImageInput> findInputs(List<ImageInput> open, Optional<Path> named, Progress progress) {
    progress.step("Looking for the images", 0);
    List<Path> folders = NearbyFolders.of(folder, named);
    // Where only names tell, an open image may be another eye's, and the user's word rules.
    List<ImageInput> offered = isEarly && named.isPresent() ? Collections.emptyList() : open;
    List<ImageInput> inputs = new ArrayList<>();
    Deque<ImageInput> unread = new ArrayDeque<>();
    run.unread.forEach(
        (name, reason) ->
            unread.add(FieldFiles.input(StudyFile.unusable(folder.resolve(name), reason), true)));
    for (RunRecord.Image image : run.images) {
      while (!unread.isEmpty() && inputs.size() < RunRecords.position(image)) {
        inputs.add(unread.remove());
      }
      ImageInput found =
          find(image, offered, folders, progress)
              .orElseThrow(
                  () ->
                      new Review.ImagesNotFound(
                          image.file
                              + ", as it was registered, is neither open nor "
                              + named.map(path -> "in " + path).orElse("near the results")
                              + "."));
      inputs.add(found);
      found.origin.files().stream()
          .findFirst()
          .map(Path::getParent)
          .ifPresent(home -> moveToFront(folders, home));
    }
    inputs.addAll(unread);
    if (isEarly && !settings.isPair) {
      inputs.addAll(earlyLeftOut(folders.get(0)));
    }
    return inputs;
  }

  /** A frame of a stack is named by its file and its number. */
  private Optional<ImageInput> find(
      RunRecord.Image image, List<ImageInput> open, List<Path> folders, Progress progress) {
    String file = settings.splitsStacks() ? image.file.replaceFirst("#\\d+$", "") : image.file;
    List<ImageInput> named = new ArrayList<>(open);
    named.removeIf(input -> !input.origin.name.equals(file));
    // A title may hold what no path can.
    folders.stream()
        .map(near -> new File(near.toFile(), file))
        .filter(File::exists)
        .limit(MAX_TRIES)
        .forEach(
            path ->
                named.add(
                    isEarly
                        ? FieldFiles.input(StudyFile.of(path.toPath()), false)
                        : ImageInput.of(path.toPath())));
    for (ImageInput whole : named) {
      for (ImageOrigin origin :
          file.equals(image.file)
              ? Collections.singletonList(whole.origin)
              : whole.origin.frames()) {
        ImageInput input = isEarly ? whole : RunRecords.input(image, origin);
        if (origin.name.equals(image.file) && shows(input, image, progress)) {
          return Optional.of(input);
        }
      }
    }
    return Optional.empty();
  }

  private static void moveToFront(List<Path> folders, Path home) {
    folders.remove(home);
    folders.add(0, home);
  }

  /** An area selection that was drawn since the run would cut the field. */
  private boolean shows(ImageInput input, RunRecord.Image recorded, Progress progress) {
    progress.checkCancelled();
    try {
      ImageInput applied = settings.appliedTo(input);
      SourceImage image =
          input.origin.isVolume()
              ? new ProjectedVolume(input.origin.volume, applied.enFace, progress.quiet()).enFace
              : input.origin.image.get();
      return recorded.signature.matches(ImageSignature.of(image.picture()))
          && (isEarly || image.area() == null || RunRecords.hasMask(recorded));
    } catch (InputException unreadable) {
      return false;
    }
  }

  /** The other images of the folder that the report names, which alone lists those left out. */
  private List<ImageInput> earlyLeftOut(Path home) {
    Path file = folder.resolve(ResultFile.REPORT.fileName());
    String report =
        Files.exists(file)
            ? InputFile.decode(file, page -> TextEncoding.decode(page.readAll()))
            : "";
    return FilePaths.list(home, ImageFiles::isImage).stream()
        .filter(other -> run.images.stream().noneMatch(image -> other.endsWith(image.file)))
        .filter(other -> report.contains(">" + FilePaths.name(other) + "<"))
        .map(other -> FieldFiles.input(StudyFile.of(other), true))
        .collect(Collectors.toList());
  }

  /**
   * Sentences on how the fit that was made again differs from the saved one.
   *
   * @param wereSought whether the images were found by a search, and not named by the user
   * @throws Review.ImagesNotFound if they were taken by their names alone, and fit otherwise
   */
  List<String> differences(FieldSet read, Optional<Registration> again, boolean wereSought) {
    List<String> sentences = new ArrayList<>();
    for (int i = 0; i < run.images.size(); i++) {
      if (RunRecords.lacksMask(run.images.get(i), read.images.get(i))) {
        sentences.add(
            "The mask or area selection of "
                + read.images.get(i).name
                + " was not found, so its whole field counts.");
      }
    }
    if (!registration.isPresent()) {
      return sentences;
    }
    Registration saved = registration.get();
    double gapPx = again.map(fit -> widestGapPx(saved, fit)).orElse(Double.POSITIVE_INFINITY);
    if (isEarly && wereSought && !(gapPx <= SAME_IMAGES_SHARE * saved.fields().get(0).width())) {
      throw new Review.ImagesNotFound(
          "The images of those names near the results do not give the saved fit.");
    }
    if (!(gapPx <= SAME_FIT_PX)) {
      sentences.add(
          "Made again, the fit "
              + (Double.isFinite(gapPx)
                  ? "differs from the saved one by up to " + Decimals.fixed(gapPx, 1) + " px"
                  : "lacks fields of the saved one")
              + ". Saving replaces the saved one.");
    }
    return sentences;
  }

  /** At the fields' centres, in the reference's pixels. */
  private static double widestGapPx(Registration saved, Registration again) {
    PointMapper before = new PointMapper(saved);
    PointMapper after = new PointMapper(again);
    if (!after.names().containsAll(before.names())) {
      return Double.POSITIVE_INFINITY;
    }
    String reference = before.names().get(0);
    double gapPx = 0;
    for (PlacedField field : saved.fields()) {
      Point2 center = field.geometry().outline().center();
      gapPx =
          Math.max(
              gapPx,
              before
                  .map(center, field.name(), reference)
                  .distanceTo(after.map(center, field.name(), reference)));
    }
    return gapPx;
  }
}
