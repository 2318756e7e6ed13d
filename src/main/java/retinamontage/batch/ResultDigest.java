package retinamontage.batch;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import retinamontage.io.OutputSet;
import retinamontage.io.ResultFile;
import retinamontage.io.RunRecord;

/**
 * Tells whether an eye's result is the one that a reader saw. It goes by the recorded checksums of
 * the files that hold its substance, so a rerun that only adds a copy or a newer report changes
 * nothing, and no large file is read.
 */
final class ResultDigest {
  private static final List<ResultFile> SUBSTANCE =
      Arrays.asList(
          ResultFile.CORRESPONDENCES,
          ResultFile.EDITS,
          ResultFile.MONTAGE,
          ResultFile.ALIGNED,
          ResultFile.VOLUME);

  private ResultDigest() {}

  static String of(Path folder, EyeStatus status) {
    Map<String, String> parts = status.isFinal() ? parts(folder) : new TreeMap<>();
    return Fingerprint.ofText(status.label() + " " + parts);
  }

  private static Map<String, String> parts(Path folder) {
    Map<String, String> parts = new TreeMap<>(OutputSet.results(folder).checksums());
    Set<String> names = SUBSTANCE.stream().map(ResultFile::fileName).collect(Collectors.toSet());
    if (!parts.containsKey(ResultFile.MONTAGE.fileName())) {
      names.add(ResultFile.PYRAMID.fileName());
    }
    parts
        .keySet()
        .removeIf(path -> !names.contains(path) && !path.startsWith(ResultFile.LAYERS + "/"));
    Path file = folder.resolve(ResultFile.BATCH_STATE.fileName());
    if (parts.isEmpty()) {
      EyeState.read(file).ifPresent(state -> parts.put("inputs", inputs(file, state)));
    }
    return parts;
  }

  /**
   * An eye that did not match is known by its images, and one without a record by all its inputs.
   */
  private static String inputs(Path file, EyeState state) {
    List<RunRecord.Image> images = RunRecord.read(file).images;
    return images.isEmpty()
        ? state.digest
        : new RunRecord(Collections.emptyMap(), images, Collections.emptyMap()).toJson().toLine();
  }
}
