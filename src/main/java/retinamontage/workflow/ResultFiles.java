package retinamontage.workflow;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import retinamontage.core.Progress;
import retinamontage.image.PixelBox;
import retinamontage.io.FileContent;
import retinamontage.io.RegistrationWriter;
import retinamontage.io.ResultFile;
import retinamontage.io.image.TiffWriter;
import retinamontage.io.roi.FieldOutlines;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.roi.MatchRois;
import retinamontage.io.table.Exports;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.workflow.MontageSettings.Extra;

/** The files of a montage's output folder. */
final class ResultFiles {
  private final RegisteredFields registered;
  private final MontageSettings settings;
  private final Optional<MontagePixels> rendering;
  private final Progress progress;

  /** The files are written side by side, and only the longest task shows its progress. */
  private final Progress fusionProgress;

  ResultFiles(RegisteredFields registered, Optional<MontagePixels> rendering, Progress progress) {
    this.registered = registered;
    this.settings = registered.settings;
    this.rendering = rendering;
    this.progress = progress.quiet();
    fusionProgress = progress;
  }

  /** Whether a montage of these inputs will write the file of that path from its folder. */
  static boolean isPlanned(String name, List<ImageInput> inputs, MontageSettings settings) {
    if (name.startsWith(ResultFile.EXPORTS + "/")) {
      return isPlannedExport(name.substring(ResultFile.EXPORTS.length() + 1), inputs, settings);
    }
    boolean isImage =
        ResultFile.isAmong(name, ResultFile.MONTAGE)
            || (ResultFile.isAmong(name, ResultFile.STACK) && settings.has(Extra.STACK))
            || (ResultFile.isAmong(name, ResultFile.SOURCE_MAP) && settings.has(Extra.SOURCE_MAP))
            || (ResultFile.isAmong(name, ResultFile.VOLUME)
                && inputs.stream().allMatch(input -> input.origin().isVolume()));
    return (isImage && !settings.isCoordinatesOnly())
        || VolumeSet.isPlanned(name, inputs)
        || ResultFile.isAmong(
            name,
            ResultFile.CORRESPONDENCES,
            ResultFile.OUTLINES,
            ResultFile.REPORT,
            ResultFile.REGISTRATION);
  }

  /** Which number a field gets is not known before the work, so any counts. */
  private static boolean isPlannedExport(
      String name, List<ImageInput> inputs, MontageSettings settings) {
    String stem =
        inputs.stream()
            .map(input -> Exports.stem(0, input.origin().name()).substring(1))
            .collect(Collectors.joining("|", "\\d+(", ")"));
    return (settings.has(Extra.TILES)
            && (name.equals(Exports.TILE_CONFIGURATION) || name.matches("(?i)" + stem + "\\.tif")))
        || (settings.has(Extra.LANDMARKS)
            && name.matches("(?i)" + stem + "_" + stem + "_(bigwarp\\.csv|(fixed|moving)\\.roi)"));
  }

  Map<ResultFile, FileContent> results() {
    Map<ResultFile, FileContent> files = new EnumMap<>(ResultFile.class);
    files.put(ResultFile.CORRESPONDENCES, out -> registered.table().writeTo(out));
    files.put(ResultFile.OUTLINES, out -> FieldOutlines.write(registered.registration, out));
    files.put(
        ResultFile.REGISTRATION,
        out ->
            RegistrationWriter.write(
                registered.registration,
                registered.match.links(),
                registered.volumes.record(settings.toRecord()),
                out));
    files.put(
        ResultFile.REPORT, out -> ResultReport.of(registered, rendering, progress).writeTo(out));
    rendering.ifPresent(pixels -> addImages(pixels, files));
    registered.volumes.addFiles(files, rendering.map(pixels -> pixels.montage));
    return files;
  }

  private void addImages(MontagePixels pixels, Map<ResultFile, FileContent> files) {
    Calibration scale = pixels.calibration();
    files.put(ResultFile.MONTAGE, out -> TiffWriter.write(pixels.montage, scale, out));
    registered
        .volumes
        .fused()
        .ifPresent(
            volume -> files.put(ResultFile.VOLUME, out -> volume.writeTo(out, fusionProgress)));
    pixels.sourceMap.ifPresent(
        map -> files.put(ResultFile.SOURCE_MAP, out -> TiffWriter.write(map, scale, out)));
    if (settings.has(Extra.STACK)) {
      List<String> names = registered.names();
      files.put(
          ResultFile.STACK,
          out ->
              TiffWriter.writeStack(
                  names.size(), field -> pixels.slice(field, progress), names, scale, out));
    }
  }

  /** The files for other tools, by name. */
  Map<String, FileContent> exports() {
    Map<String, FileContent> files = new LinkedHashMap<>();
    if (settings.has(Extra.LANDMARKS)) {
      registered.match.links().forEach(link -> addLandmarks(link, files));
    }
    if (settings.has(Extra.TILES)) {
      rendering.ifPresent(pixels -> addTiles(pixels, files));
    }
    return files;
  }

  private void addLandmarks(PairMatch link, Map<String, FileContent> files) {
    PlacedField fixed = link.registration().fields().get(0);
    PlacedField moving = link.registration().fields().get(1);
    String pair = stem(fixed) + "_" + stem(moving);
    files.put(
        pair + "_bigwarp.csv",
        Exports.bigWarp(
            link.correspondences(),
            registered.image(fixed).source().calibration(),
            registered.image(moving).source().calibration()));
    files.put(pair + "_fixed.roi", new MatchRois(registered.points(link), Side.FIXED)::writePoints);
    files.put(
        pair + "_moving.roi", new MatchRois(registered.points(link), Side.MOVING)::writePoints);
  }

  private void addTiles(MontagePixels pixels, Map<String, FileContent> files) {
    List<String> names = new ArrayList<>();
    List<PixelBox> boxes = new ArrayList<>();
    for (PlacedField placed : registered.registration.fields()) {
      int field = names.size();
      names.add(stem(placed) + ".tif");
      boxes.add(pixels.tileBox(field));
      files.put(
          names.get(field),
          out -> TiffWriter.write(pixels.tile(field, progress), pixels.calibration(), out));
    }
    files.put(Exports.TILE_CONFIGURATION, Exports.tileConfiguration(names, boxes));
  }

  private String stem(PlacedField field) {
    return Exports.stem(registered.names().indexOf(field.name()) + 1, field.name());
  }
}
