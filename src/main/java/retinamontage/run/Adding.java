package retinamontage.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.field.Field;
import retinamontage.field.FieldSet;
import retinamontage.field.KeptFields;
import retinamontage.image.SamplingGrid;
import retinamontage.io.EditsFile;
import retinamontage.io.FileContent;
import retinamontage.io.KeptRun;
import retinamontage.io.RunRecord;
import retinamontage.io.table.Table;
import retinamontage.option.Option;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.option.StoredSettings;
import retinamontage.registration.EyeLayer;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;

/** Adding fields to an earlier registration, whose fields, canvas and scale stay as they are. */
public final class Adding {
  /** What the canvas and the sizes depend on. */
  private static final List<Option<?>> FIXED =
      Arrays.asList(
          Options.REFERENCE,
          Options.PROJECTION,
          Options.SCALE,
          Options.HORIZONTAL,
          Options.FOVEA,
          Options.DISC,
          Options.AXIAL_LENGTH);

  /** Less than this share of a field beyond the canvas is only its rim. */
  private static final double NOTABLE_SHARE = 0.02;

  private static final int SAMPLES_ACROSS = 32;

  private Adding() {}

  /**
   * The settings with the earlier run that they name, if any, and with what that has fixed.
   *
   * @throws InputException if they would move what is there
   */
  public static Settings resolved(Settings given) {
    if (!given.has(Options.ADD_TO)) {
      return given;
    }
    Path file = KeptRun.fileIn(given.get(Options.ADD_TO));
    KeptRun kept = KeptRun.read(file);
    Settings earlier = StoredSettings.read(kept.run.settings);
    if (given.has(Options.CROP) || earlier.has(Options.CROP)) {
      throw new InputException(
          "A crop changes with every frame, so the stack would not stay in place. Align all anew, or add to a series without the crop option.");
    }
    for (Option<?> option : FIXED) {
      Set<Option<?>> one = Collections.singleton(option);
      if (given.changesAny(one)
          && !StoredSettings.whole(Settings.NONE.plus(given, one))
              .equals(StoredSettings.whole(Settings.NONE.plus(earlier, one)))) {
        throw InputException.format(
            "%s was made with another value of %s, which would move what is there. Leave that out, or stitch all anew.",
            file, option);
      }
    }
    Settings settings = given.replacing(FIXED, earlier).with(Options.KEPT, kept);
    return given.has(Options.EDITS)
        ? settings
        : settings.with(Options.EDITS, EditsFile.in(file.toAbsolutePath().resolveSibling("")));
  }

  /**
   * What a batch keeps of an eye's results, whose outlines must stay valid: all, if the eye has
   * only gained visits. Else what those had kept themselves, as when a lost file is made again.
   */
  public static Optional<KeptRun> keptOf(Path folder, FieldSet read, Settings settings) {
    try {
      KeptRun whole = KeptRun.read(folder);
      return onlyAddsVisits(whole, read, settings)
          ? Optional.of(whole)
          : KeptRun.keptIn(KeptRun.fileIn(folder))
              .map(KeptRun::withoutAddedVisits)
              .filter(part -> onlyAddsVisits(part, read, settings));
    } catch (InputException noneToKeep) {
      return Optional.empty();
    }
  }

  /**
   * Whether the fields are those of an earlier run, unchanged, and further ones of later visits
   * alone. They were read without regard to that run.
   */
  private static boolean onlyAddsVisits(KeptRun kept, FieldSet read, Settings settings) {
    KeptFields known = new KeptFields(kept, read.images);
    RunRecord now = RunRecords.of(read, settings);
    Set<Integer> oldVisits = new HashSet<>();
    Set<Integer> newVisits = new HashSet<>();
    boolean unchanged = now.settings.equals(kept.run.settings) && known.missing().isEmpty();
    for (int i = 0; i < read.images.size(); i++) {
      Field image = read.images.get(i);
      Optional<RunRecord.Image> before = known.recordOf(image);
      (before.isPresent() ? oldVisits : newVisits).add(read.visits.of(image.input).visit);
      unchanged &= !before.isPresent() || isReadAlike(before.get(), now.images.get(i));
    }
    return unchanged
        && !settings.has(Options.CROP)
        && !newVisits.isEmpty()
        && Collections.disjoint(oldVisits, newVisits);
  }

  private static boolean isReadAlike(RunRecord.Image before, RunRecord.Image now) {
    return before.landmarks.points.equals(now.landmarks.points)
        && before.capture().visit == now.capture().visit
        && StoredSettings.ofImage(StoredSettings.read(before.settings))
            .equals(StoredSettings.ofImage(StoredSettings.read(now.settings)));
  }

  /** The earlier rows of {@code correspondences.csv} that the run does not make again. */
  static FileContent pairsOf(KeptRun kept) {
    Set<String> names = new HashSet<>(kept.registration.names());
    return kept.pairs.among(cell -> names.contains(Table.fromText(cell)));
  }

  /** Outlines may be filed under a layer's name, which a visit that is added before it takes. */
  private static Optional<Finding> renamed(KeptRun kept, Registration extended) {
    List<String> changes = new ArrayList<>();
    for (EyeLayer layer : kept.registration.layers().all()) {
      EyeLayer now = extended.layers().of(layer.fields.get(0));
      if (now.capture.visit != layer.capture.visit && !layer.capture.modality.isEmpty()) {
        changes.add(layer.name + " is now " + now.name);
      }
    }
    return changes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.notice(
                "renamed layers",
                "Visits are numbered by time, so "
                    + String.join(", and ", changes)
                    + ". Rename any outlines that are named after a layer."));
  }

  /** What was kept, and which of the added fields reach beyond a canvas that is shown. */
  static List<Finding> notes(KeptRun kept, Registration extended, boolean showsCanvas) {
    int count = kept.registration.fields().size();
    List<Finding> notes = new ArrayList<>();
    notes.add(
        Finding.notice(
            "kept",
            "The "
                + count
                + " fields of the earlier registration stay where they were, so its outlines and sizes hold. The report's pairs and figures are those of the added fields' overlaps."));
    if (showsCanvas) {
      renamed(kept, extended).ifPresent(notes::add);
    }
    for (PlacedField field : extended.fields().subList(count, extended.fields().size())) {
      double share = showsCanvas ? shareOutside(field, extended.canvas()) : 0;
      if (share >= 1 - NOTABLE_SHARE) {
        throw new InputException(
            field.name()
                + " lies beyond the earlier montage, whose frame stays. Leave it out, or stitch all anew.");
      }
      if (share >= NOTABLE_SHARE) {
        notes.add(
            Finding.notice(
                "beyond the canvas",
                Math.round(100 * share)
                    + " % of "
                    + field.name()
                    + " lies beyond the earlier montage's frame, and is cut off in its layer. Outlines on the image itself are measured whole.",
                field.name()));
      }
    }
    return notes;
  }

  private static double shareOutside(PlacedField field, MontageCanvas canvas) {
    Point2 size = new Point2(field.width(), field.height());
    SamplingGrid samples =
        SamplingGrid.covering(
            Point2.ORIGIN, size, size.x / SAMPLES_ACROSS, size.y / SAMPLES_ACROSS);
    return IntStream.range(0, samples.size())
        .mapToObj(samples::node)
        .filter(field.geometry()::contains)
        .map(pixel -> field.mapTo(canvas, pixel))
        .mapToDouble(
            at -> at.x >= 0 && at.y >= 0 && at.x < canvas.width() && at.y < canvas.height() ? 0 : 1)
        .average()
        .orElse(0);
  }
}
