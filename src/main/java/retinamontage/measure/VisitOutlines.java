package retinamontage.measure;

import ij.gui.Roi;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import retinamontage.core.ExitStatus;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.eye.EyeLandmark;
import retinamontage.io.FilePaths;
import retinamontage.io.FolderNames;
import retinamontage.io.roi.RoiFiles;
import retinamontage.io.roi.RoiOutline;
import retinamontage.registration.EyeLayer;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;

/**
 * Collects the outlines of an eye's visits. A visit with a file that cannot serve is left out
 * whole, since a part of its lesions would pass for all.
 */
public final class VisitOutlines {
  /** What segmentation programs add to an image's name. */
  private static final String SUFFIX = "(?i)[-_. ](masks?|labels?|seg|segmentation|outlines?)$";

  final Timeline timeline;
  private final SortedMap<Integer, List<Drawing>> drawings = new TreeMap<>();
  private final SortedMap<Integer, Finding> leftOut = new TreeMap<>();
  private final List<Finding> strays = new ArrayList<>();

  public VisitOutlines(Timeline timeline) {
    this.timeline = timeline;
  }

  /**
   * Adds the masks of the aligned stack, or a folder of masks and ROI files, each named like the
   * image or the layer that it is on.
   */
  public VisitOutlines add(Path path) {
    if (Files.isDirectory(path)) {
      addFolder(path);
    } else {
      List<List<Roi>> slices = Masks.read(path, timeline.stack, "the aligned stack", frameCount());
      for (int frame = 1; frame <= slices.size(); frame++) {
        Timeline.Visit visit = timeline.ofFrame(frame);
        if (visit.isPlaced() || !slices.get(frame - 1).isEmpty()) {
          add(visit, new Drawing(timeline.stack, timeline.fieldsOf(frame), slices.get(frame - 1)));
        }
      }
    }
    return this;
  }

  /** Adds ROIs on the aligned stack, by their positions. */
  public VisitOutlines add(List<? extends Roi> rois) {
    for (Roi roi : rois) {
      int frame = frameOf(roi);
      if (frame < 1 || frame > frameCount()) {
        throw InputException.format(
            "The ROI \"%s\" belongs to none of the %d frames. Add it to the ROI Manager while the aligned stack shows its frame.",
            RoiOutline.name(roi), frameCount());
      }
      Timeline.Visit visit = timeline.ofFrame(frame);
      add(
          visit,
          new Drawing(timeline.stack, timeline.fieldsOf(frame), Collections.singletonList(roi)));
    }
    return this;
  }

  private void add(Timeline.Visit visit, Drawing drawing) {
    if (!visit.isPlaced()) {
      leaveOut(visit, "It is not placed, so it has no scale in common with the others.");
      return;
    }
    for (Roi roi : drawing.rois) {
      if (!roi.isArea()) {
        throw InputException.format(
            "The ROI \"%s\" on %s is no area. Keep only the lesion's outlines.",
            RoiOutline.name(roi), visit.name);
      }
      FrameChecks.requireOn(roi, drawing.on);
    }
    drawings.computeIfAbsent(visit.number, first -> new ArrayList<>()).add(drawing);
  }

  /** Whether a ROI marks the fovea or the disc, and so is no lesion. */
  public static boolean isMark(Roi roi) {
    return EyeLandmark.named(roi.getName()).isPresent();
  }

  /** The frame of a stack that a ROI belongs to, from 1; 0 for none. */
  public static int frameOf(Roi roi) {
    return roi.getTPosition() > 0 ? roi.getTPosition() : roi.getPosition();
  }

  private int frameCount() {
    if (timeline.frameCount() == 0) {
      throw new InputException(
          "A montage has no frames that tell the visits apart. Give a folder with outlines named like each image or layer.");
    }
    return timeline.frameCount();
  }

  /** States that the visit of this number or name has no lesion. It comes after the outlines. */
  public VisitOutlines addNone(String name) {
    Timeline.Visit visit = timeline.named(name);
    if (drawings.getOrDefault(visit.number, Collections.emptyList()).stream()
        .anyMatch(drawing -> !drawing.rois.isEmpty())) {
      throw InputException.format(
          "%s is said to have no lesion, but has outlines. Remove one or the other.", visit.name);
    }
    add(visit, new Drawing(timeline.stack, visit.fields, Collections.emptyList()));
    return this;
  }

  /**
   * Adds the outlines in a file on a field, or else states that it shows no lesion. Returns whether
   * the field is placed.
   */
  public boolean addOn(String field, Optional<Path> file) {
    Optional<Timeline.Visit> own =
        timeline.visits.stream().filter(visit -> visit.has(field)).findAny();
    own.ifPresent(visit -> read(new Sheet(visit, timeline.registration.field(field)), file));
    return own.isPresent();
  }

  private void read(Sheet sheet, Optional<Path> file) {
    List<Roi> rois = Collections.emptyList();
    try {
      if (file.isPresent() && sheet.visit.isPlaced()) {
        rois =
            Masks.isOne(file.get())
                ? Masks.read(file.get(), sheet.on, sheet.name, 1).get(0)
                : RoiFiles.read(file.get());
      }
    } catch (InputException e) {
      leaveOut(sheet.visit, FolderNames.around(file.get()).removedFrom(ExitStatus.explain(e)));
    }
    add(sheet.visit, new Drawing(sheet.on, sheet.fields, rois));
  }

  private void leaveOut(Timeline.Visit visit, String reason) {
    leftOut.putIfAbsent(
        visit.number,
        Finding.leftOut("outlines", visit.name + " is left out. " + reason, visit.name));
  }

  private void addFolder(Path folder) {
    List<Sheet> sheets = sheets();
    Set<Sheet> withRois = new HashSet<>();
    for (Path file : FilePaths.list(folder, VisitOutlines::isRoiFile)) {
      Optional<Sheet> sheet = sheetOf(file, sheets);
      sheet.ifPresent(withRois::add);
      sheet.ifPresent(named -> read(named, Optional.of(file)));
    }
    for (Path file : FilePaths.list(folder, Masks::isOne)) {
      // Beside ROIs, it is the image that they were drawn on, or a copy of them.
      sheetOf(file, sheets)
          .filter(named -> !withRois.contains(named))
          .ifPresent(named -> read(named, Optional.of(file)));
    }
  }

  private static boolean isRoiFile(Path file) {
    String name = FilePaths.name(file);
    return name.matches("(?is)[^.].*\\.(roi|zip|geojson)")
        || (name.matches("(?is)[^.].*\\.json") && RoiFiles.holdsRois(file));
  }

  /** The fields, then the layers' montages, then the visits that are not placed. */
  private List<Sheet> sheets() {
    List<Sheet> sheets = new ArrayList<>();
    Registration registration = timeline.registration;
    for (Timeline.Visit visit : timeline.visits) {
      visit.fields.forEach(field -> sheets.add(new Sheet(visit, field)));
    }
    for (Timeline.Visit visit : timeline.visits) {
      if (!visit.isPlaced()) {
        sheets.add(new Sheet(visit, visit.name, timeline.stack, visit.fields));
      }
      for (EyeLayer layer : registration.layers().ofVisit(visit.number)) {
        List<PlacedField> fields =
            Lists.filter(visit.fields, field -> layer.fields.contains(field.name()));
        sheets.add(new Sheet(visit, layer.name, registration.canvas(), fields));
      }
    }
    return sheets;
  }

  /**
   * The one with the file's base name, with or without an extension of its own. A file without one
   * is left out.
   */
  private Optional<Sheet> sheetOf(Path file, List<Sheet> sheets) {
    String whole = FilePaths.stem(file);
    for (String base : Arrays.asList(whole, whole.replaceFirst(SUFFIX, ""))) {
      List<Sheet> named =
          Lists.filter(sheets, sheet -> sheet.name.matches(Pattern.quote(base) + "(\\.[^.#]*)?"));
      if (named.stream().filter(sheet -> sheet.on instanceof PlacedField).count() > 1) {
        throw InputException.format(
            "%s is named like several frames of the series. Name it like its image, such as %s.roi.",
            file, named.get(0).name);
      }
      if (!named.isEmpty()) {
        return Optional.of(named.get(0));
      }
    }
    String name = FilePaths.name(file);
    strays.add(
        Finding.leftOut(
            "outlines",
            name
                + " is left out. It is named like no placed image or layer, such as "
                + sheets.get(0).name
                + ".",
            name));
    return Optional.empty();
  }

  /** The visits that were left out, the files that were passed over, and mixed modalities. */
  List<Finding> findings() {
    List<Finding> findings = Lists.concat(leftOut.values(), strays);
    Set<String> modalities = new TreeSet<>();
    for (List<Drawing> own : drawings.values()) {
      own.stream()
          .filter(drawing -> !drawing.rois.isEmpty())
          .flatMap(drawing -> drawing.fields.stream())
          .forEach(
              field ->
                  modalities.add(timeline.registration.layers().captureOf(field.name()).modality));
    }
    if (modalities.size() > 1) {
      findings.add(
          Finding.doubt(
              "modalities",
              "Warning: The outlines lie on several modalities ("
                  + String.join(", ", modalities)
                  + "), which may show one lesion at different sizes."));
    }
    return findings;
  }

  /** The visits that can be measured, in the order of their numbers. */
  List<Survey> surveys() {
    SphereImage plane = timeline.plane();
    List<Survey> surveys = new ArrayList<>();
    for (Timeline.Visit visit : timeline.visits) {
      List<Drawing> own = drawings.get(visit.number);
      if (own != null && !leftOut.containsKey(visit.number)) {
        List<Patch> patches = new ArrayList<>();
        Set<PlacedField> fields = new HashSet<>();
        for (Drawing drawing : own) {
          fields.addAll(drawing.fields);
          drawing.rois.forEach(
              roi -> patches.addAll(Patch.of(roi, drawing.on, drawing.fields, plane)));
        }
        int count = own.stream().mapToInt(drawing -> drawing.rois.size()).sum();
        surveys.add(new Survey(visit, count, patches, fields, plane));
      }
    }
    return surveys;
  }

  /** An image that a visit's outlines may be drawn on, and the fields that it shows. */
  private static final class Sheet {
    final Timeline.Visit visit;
    final String name;
    final SphereImage on;
    final List<PlacedField> fields;

    Sheet(Timeline.Visit visit, String name, SphereImage on, List<PlacedField> fields) {
      this.visit = visit;
      this.name = name;
      this.on = on;
      this.fields = fields;
    }

    Sheet(Timeline.Visit visit, PlacedField field) {
      this(visit, field.name(), field, Collections.singletonList(field));
    }
  }

  /** ROIs on an image of these fields. */
  private static final class Drawing {
    final SphereImage on;
    final List<PlacedField> fields;
    final List<? extends Roi> rois;

    Drawing(SphereImage on, List<PlacedField> fields, List<? extends Roi> rois) {
      this.on = on;
      this.fields = fields;
      this.rois = rois;
    }
  }
}
