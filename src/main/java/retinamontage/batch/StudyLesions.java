package retinamontage.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import retinamontage.core.ExitStatus;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.field.FieldNames;
import retinamontage.io.FileContent;
import retinamontage.io.OutputFolder;
import retinamontage.io.OutputSet;
import retinamontage.io.RegistrationFile;
import retinamontage.io.ResultFile;
import retinamontage.io.RunRecord;
import retinamontage.io.image.StudyFile;
import retinamontage.measure.AreaChange;
import retinamontage.measure.VisitOutlines;
import retinamontage.measure.VisitPictures;
import retinamontage.option.Options;
import retinamontage.option.Settings;

/**
 * Measures the outlines and masks that a manifest names, into tables for the whole study. That is
 * quick, so every run does it anew: a corrected outline counts at once, and moves no image.
 */
final class StudyLesions {
  private static final List<String> EYE = Collections.singletonList("eye");

  /** By the image's path; empty where the manifest says that it shows no lesion. */
  private final Map<Path, Optional<Path>> outlines;

  private final Path folder;
  private final List<List<Object>> lesions = new ArrayList<>();
  private final List<List<Object>> totals = new ArrayList<>();

  private final List<Finding> findings = new ArrayList<>();

  private StudyLesions(Map<Path, Optional<Path>> outlines, Path folder) {
    this.outlines = outlines;
    this.folder = folder;
  }

  /** Measures all eyes and writes the tables. Returns what was left out, and what is doubtful. */
  static List<Finding> write(
      Path source, Settings settings, Path folder, List<EyeRow> rows, Progress progress) {
    Map<Path, Optional<Path>> outlines = outlinesOf(source, settings);
    StudyLesions all = new StudyLesions(outlines, folder);
    Map<String, FileContent> tables = new LinkedHashMap<>();
    if (!outlines.isEmpty()) {
      all.addEyes(Study.read(source, folder, false, settings, progress), rows, progress);
      tables.put(
          OutputSet.STUDY_LESIONS,
          AreaChange.lesionTable(EYE, LesionDecisions.COLUMNS, all.lesions));
      tables.put(
          OutputSet.STUDY_GROWTH, AreaChange.totalTable(EYE, LesionDecisions.COLUMNS, all.totals));
      all.findings.add(
          Finding.notice(
              "outlines",
              "The outlines are measured in " + String.join(" and ", tables.keySet()) + "."));
    }
    // The tables of outlines that the manifest no longer names go too.
    if (!tables.isEmpty() || OutputSet.lesions(folder).isRecorded()) {
      try (OutputFolder files = claim(source, folder)) {
        files.writeNamed(tables, progress);
      }
    }
    return all.findings;
  }

  /** Shows before the eyes are stitched what would keep the tables from being written. */
  static void check(Path source, Settings settings, Path folder) {
    claim(source, folder)
        .checked(
            () -> Arrays.asList(OutputSet.STUDY_LESIONS, OutputSet.STUDY_GROWTH),
            inTheWay -> !outlinesOf(source, settings).isEmpty())
        .close();
  }

  private static OutputFolder claim(Path source, Path folder) {
    return OutputFolder.claim(OutputSet.lesions(folder), true, Collections.singletonList(source));
  }

  private static Map<Path, Optional<Path>> outlinesOf(Path source, Settings settings) {
    return Files.isDirectory(source)
        ? Collections.emptyMap()
        : Manifest.ofStudy(source, settings.has(Options.SERIES)).outlines();
  }

  private void addEyes(Study study, List<EyeRow> rows, Progress progress) {
    Map<String, EyeRow> byName = new HashMap<>();
    rows.forEach(row -> byName.put(row.name, row));
    for (String entry : study.entryNames()) {
      progress.step("Measuring the outlines", 1);
      for (StudyEye eye : study.eyesOf(entry)) {
        Optional.ofNullable(byName.get(eye.name())).ifPresent(row -> add(eye, row));
      }
    }
  }

  /** Whatever goes wrong becomes a finding, and the other eyes are kept. */
  private void add(StudyEye eye, EyeRow row) {
    if (eye.files().stream().noneMatch(file -> outlines.containsKey(file.image()))) {
      return;
    }
    try {
      if (!row.outcome.status.hasMontage()) {
        throw new InputException("They are not measured, as the eye has no registration.");
      }
      measure(eye, row).stream()
          .filter(finding -> finding.level != Finding.Level.NOTICE)
          .forEach(finding -> findings.add(finding.after(opening(eye))));
    } catch (InputException e) {
      findings.add(Finding.leftOut("outlines", opening(eye) + ExitStatus.explain(e), eye.name()));
    }
  }

  private static String opening(StudyEye eye) {
    return "Outlines of " + eye.name() + ": ";
  }

  private List<Finding> measure(StudyEye eye, EyeRow row) {
    Path file = EyeFolder.in(folder, eye.name()).path().resolve(ResultFile.REGISTRATION.fileName());
    VisitOutlines drawn =
        new VisitOutlines(VisitPictures.beside(file, RegistrationFile.read(file)).timeline);
    RunRecord run = RunRecord.read(file);
    List<String> files = Lists.map(run.images, image -> image.file);
    List<String> names = FieldNames.of(run);
    for (StudyFile image : eye.files()) {
      // Files of one name were read in this order, or the eye's results would not have been kept.
      int index = image.fault().isPresent() ? -1 : files.indexOf(image.name());
      String name = "";
      if (index >= 0) {
        files.set(index, "");
        name = names.get(index);
      }
      Optional<Path> own = outlines.get(image.image());
      if (own != null && !drawn.addOn(name, own)) {
        findings.add(
            Finding.leftOut(
                "outlines",
                opening(eye)
                    + image.name()
                    + " is not placed, or not one image, so its outlines are left out.",
                eye.name()));
      }
    }
    AreaChange change = new AreaChange(drawn, Settings.NONE);
    append(row, change.lesionRows, lesions);
    append(row, change.totalRows, totals);
    return change.findings();
  }

  private static void append(EyeRow eye, List<List<Object>> rows, List<List<Object>> table) {
    for (List<Object> row : rows) {
      List<Object> named = new ArrayList<>(row);
      named.add(0, eye.name);
      named.addAll(LesionDecisions.cells(eye));
      table.add(named);
    }
  }
}
