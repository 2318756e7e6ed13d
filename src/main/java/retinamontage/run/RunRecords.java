package retinamontage.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.field.Clips;
import retinamontage.field.Field;
import retinamontage.field.FieldSet;
import retinamontage.field.Origin;
import retinamontage.field.PixelChoice;
import retinamontage.field.Source;
import retinamontage.field.Visit;
import retinamontage.io.FilePaths;
import retinamontage.io.KeptRun;
import retinamontage.io.RunRecord;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.option.StoredSettings;
import retinamontage.registration.Capture;

/** Turns a run's inputs and settings into a {@link RunRecord}, and back. */
public final class RunRecords {

  public static final String MASK = "mask";
  private static final String POSITION = "position";

  /** For a frame of a video, what it was chosen for. */
  private static final String KEY_FRAME = "keyFrameOf";

  private static final String OF_SERIES = "series";

  private RunRecords() {}

  /** What finds the image again in its video; empty if it is no key frame. */
  public static Optional<Clips> clips(RunRecord.Image image, Progress progress) {
    return Optional.ofNullable(image.settings.get(KEY_FRAME))
        .map(purpose -> new Clips(purpose.equals(OF_SERIES), progress));
  }

  public static RunRecord of(FieldSet read, Settings settings) {
    Map<String, String> unread = new TreeMap<>(read.leftOut);
    List<Origin> origins = Lists.map(read.inputs, input -> input.origin);
    List<RunRecord.Image> images = new ArrayList<>();
    for (Field image : read.images) {
      unread.remove(image.name);
      Map<String, String> choices = choices(image);
      if (settings.has(Options.SERIES)) {
        choices.put(POSITION, Integer.toString(origins.indexOf(image.input.origin)));
      }
      if (image.input.origin.keyFrame.isPresent()) {
        choices.put(KEY_FRAME, read.visits.areFrames ? OF_SERIES : "montage");
      }
      Capture capture = read.visits.of(image.input);
      if (!Double.isNaN(capture.elapsedSeconds)) {
        choices.put(RunRecord.TIME, Double.toString(capture.elapsedSeconds));
      }
      if (!read.visits.areFrames && read.visits.count() > 1) {
        choices.put(RunRecord.VISIT, Integer.toString(capture.visit));
        choices.put(RunRecord.VISIT_LABEL, capture.visitLabel);
      }
      if (settings.has(Options.KEPT)) {
        choices.put(KeptRun.NAME, image.name);
      }
      images.add(
          new RunRecord.Image(image.input.origin.name, image.signature, choices, image.marks));
    }
    return new RunRecord(texts(settings), images, unread);
  }

  private static Map<String, String> texts(Settings settings) {
    return StoredSettings.asTexts(StoredSettings.whole(settings));
  }

  /** What was chosen for one image. An area selection is a mask without a name. */
  private static Map<String, String> choices(Field image) {
    Optional<Path> mask = image.input.settings().find(Options.MASK);
    Map<String, String> record =
        StoredSettings.asTexts(StoredSettings.ofImage(image.input.settings()));
    if (mask.isPresent() || PixelChoice.maskingArea(image.source) != null) {
      record.put(MASK, mask.map(FilePaths::name).orElse(""));
    }
    return record;
  }

  /**
   * The settings of a run.
   *
   * @throws InputException if one of them would be lost, as that of a newer version would
   */
  public static Settings settings(RunRecord run) {
    Settings settings = StoredSettings.read(run.settings);
    Map<String, String> restored = texts(settings);
    run.settings.forEach(
        (key, text) -> {
          if (!text.equals(restored.get(key))) {
            throw InputException.format(
                "The results were made with %s = %s, which a review cannot repeat. Make them again in Fiji, and review them then.",
                key, text);
          }
        });
    return settings;
  }

  /** The input as the run had it. A mask's file is looked for beside the image. */
  public static Source input(RunRecord.Image image, Origin origin) {
    String mask = image.settings.getOrDefault(MASK, "");
    Optional<Path> file =
        origin
            .path()
            .map(path -> path.resolveSibling(mask))
            .filter(Files::isRegularFile)
            // A mask from another folder may have had the name of its image.
            .filter(found -> !origin.files().contains(found));
    Source input =
        new Source(origin)
            .with(StoredSettings.read(image.settings))
            .withSavedLandmarks(image.landmarks)
            .at(visit(image));
    return file.map(path -> input.with(Options.MASK, path)).orElse(input);
  }

  /** The fields of a montage that names no visits are of one, whatever their dates. */
  private static Visit visit(RunRecord.Image image) {
    Capture capture = image.capture();
    Visit timed = Visit.at(capture.elapsedSeconds);
    return image.settings.containsKey(POSITION) && !image.settings.containsKey(RunRecord.VISIT)
        ? timed
        : timed.numbered(capture.visit, capture.visitLabel);
  }

  /** A frame's index in its series, which counts those that could not be read; else 0. */
  public static int position(RunRecord.Image image) {
    String text = image.settings.getOrDefault(POSITION, "");
    return text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
  }

  /** A sentence if the run restricted the field, and the image as it was found again is whole. */
  public static Optional<String> lostMask(RunRecord.Image image, Field found) {
    if (!hasMask(image) || choices(found).containsKey(MASK)) {
      return Optional.empty();
    }
    String mask = image.settings.getOrDefault(MASK, "");
    return Optional.of(
        mask.isEmpty()
            ? "The area selection of "
                + found.name
                + " was not saved, so its whole field counts. To keep it, draw it on the open image and review again."
            : "The mask of "
                + found.name
                + " was not found, so its whole field counts. To keep it, put "
                + mask
                + " beside the image and review again.");
  }

  public static boolean hasMask(RunRecord.Image image) {
    return image.settings.containsKey(MASK);
  }
}
