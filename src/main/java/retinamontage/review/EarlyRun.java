package retinamontage.review;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.eye.RetinaScale;
import retinamontage.field.FieldSet;
import retinamontage.io.FilePaths;
import retinamontage.io.ImageSignature;
import retinamontage.io.ResultFile;
import retinamontage.io.RunRecord;
import retinamontage.io.table.LandmarkList;
import retinamontage.io.table.TextTable;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.run.RunRecords;
import retinamontage.surface.Point2;

/** Works out a run of version 0.1, which kept no record of it, from the files that it wrote. */
final class EarlyRun {
  static final String ASK_FOR_AREAS =
      "Version 0.1 did not save area selections. If an image had one, draw it on the open image and review again.";

  private static final List<String> ENDS = Arrays.asList("_a", "_b");

  private final Path folder;
  private final Registration saved;

  EarlyRun(Path folder, Registration saved) {
    this.folder = folder;
    this.saved = saved;
  }

  /** The record that the run would have today, from the settings of its registration file. */
  RunRecord record(Map<String, String> stored) {
    Map<String, String> texts = new TreeMap<>(stored);
    boolean isPair = texts.containsKey("paired");
    texts.put(isPair ? "pair" : "reference", isPair ? "true" : saved.fields().get(0).name());
    addOptics(texts, isPair);
    addExtras(texts);

    Optional<TextTable> pairs =
        Optional.of(folder.resolve(ResultFile.CORRESPONDENCES.fileName()))
            .filter(Files::exists)
            .map(file -> TextTable.read(file, cells -> cells.contains("landmark_a")));
    List<RunRecord.Image> images = new ArrayList<>();
    for (PlacedField field : saved.fields()) {
      String side = images.isEmpty() ? "fixed" : "moving";
      Map<String, String> own = new TreeMap<>();
      own.compute("channel", (key, absent) -> stored.get(side + "Channel"));
      own.compute(RunRecords.MASK, (key, absent) -> stored.get(side + "Mask"));
      images.add(
          new RunRecord.Image(
              field.name(),
              ImageSignature.ofSize(field.width(), field.height()),
              own,
              landmarks(pairs, field.name())));
    }
    return new RunRecord(texts, images, Collections.emptyMap());
  }

  /** Fields of view that differ in a montage, or that some fields lack, came from the headers. */
  private void addOptics(Map<String, String> texts, boolean isPair) {
    if (saved.eye().axialLengthMm != RetinaScale.eye(OptionalDouble.empty()).axialLengthMm) {
      texts.put("axialLengthMm", Double.toString(saved.eye().axialLengthMm));
    }
    List<OptionalDouble> stated =
        Lists.map(saved.fields(), field -> field.geometry().statedFieldDegrees());
    boolean differ = stated.stream().distinct().count() > 1;
    OptionalDouble last = stated.get(stated.size() - 1);
    if (last.isPresent() && (isPair || !differ)) {
      stated.get(0).ifPresent(degrees -> texts.put("fieldOfViewDegrees", Double.toString(degrees)));
      if (differ) {
        texts.put("movingFieldOfViewDegrees", Double.toString(last.getAsDouble()));
      }
    }
  }

  private void addExtras(Map<String, String> texts) {
    Path exports = folder.resolve(ResultFile.EXPORTS);
    noteIfSaved(texts, folder.resolve(ResultFile.WARPED.fileName()), "warpedImage");
    noteIfSaved(texts, folder.resolve(ResultFile.STACK.fileName()), "stack");
    noteIfSaved(texts, folder.resolve(ResultFile.SOURCE_MAP.fileName()), "source-map");
    noteIfSaved(texts, exports.resolve(ResultFile.TILE_CONFIGURATION), "tiles");
    if (Files.isDirectory(exports)
        && !FilePaths.list(exports, file -> FilePaths.name(file).endsWith("_bigwarp.csv"))
            .isEmpty()) {
      texts.put("landmarks", "true");
    }
  }

  private static void noteIfSaved(Map<String, String> texts, Path file, String key) {
    if (Files.exists(file)) {
      texts.put(key, "true");
    }
  }

  /** The user's landmarks that the table has, in the order of their list. */
  private static LandmarkList landmarks(Optional<TextTable> pairs, String image) {
    Map<Integer, Point2> points = new TreeMap<>();
    Map<Integer, String> labels = new TreeMap<>();
    for (TextTable.Row row : pairs.map(TextTable::rows).orElse(Collections.emptyList())) {
      for (String end : ENDS) {
        UnaryOperator<String> cell = column -> cell(pairs.get(), row, column + end);
        if (cell.apply("image").equals(image) && !cell.apply("landmark").isEmpty()) {
          try {
            int number = Integer.parseInt(cell.apply("landmark"));
            points.put(
                number,
                new Point2(
                    Double.parseDouble(cell.apply("x")), Double.parseDouble(cell.apply("y"))));
            labels.put(number, cell.apply("label"));
          } catch (NumberFormatException changed) {
            throw pairs
                .get()
                .error(
                    row,
                    "the landmark is not as it was saved. Move the table away, and review again.");
          }
        }
      }
    }
    return LandmarkList.of(
        new ArrayList<>(points.values()),
        new ArrayList<>(labels.values()),
        "the saved pairs of " + image);
  }

  private static String cell(TextTable table, TextTable.Row row, String column) {
    int index = table.header.indexOf(column);
    return index < 0 ? "" : row.cell(index);
  }

  /** Asks for what the run may have had, and its files do not hold. */
  static List<Finding> gaps(FieldSet read, Settings settings) {
    List<Finding> gaps = new ArrayList<>();
    if (!settings.has(Options.PAIR)) {
      gaps.add(
          Finding.notice(
              "unsaved-fields",
              ASK_FOR_AREAS
                  + " To place a field that was left out, stitch the images again with it."));
    }
    if (!settings.has(Options.PAIR)
        && read.images.stream().anyMatch(image -> image.source.picture().channelCount() > 1)) {
      gaps.add(
          Finding.notice(
              "unsaved-channel",
              "Version 0.1 did not save a montage's channel, so the automatic one is searched. If you chose another, stitch the images again with it."));
    }
    if (!settings.has(Options.PAIRED)
        && read.images.stream()
            .anyMatch(
                image ->
                    !image.input.settings().has(Options.LANDMARKS) && !image.marks.isEmpty())) {
      gaps.add(
          Finding.notice(
              "unsaved-landmarks",
              "Of your landmarks, version 0.1 saved those that found a partner. Any others are missing, and the rest are numbered anew."));
    }
    return gaps;
  }
}
