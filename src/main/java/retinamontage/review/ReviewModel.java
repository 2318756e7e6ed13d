package retinamontage.review;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retinamontage.batch.StudyQueue;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.field.FieldScan;
import retinamontage.field.FieldSet;
import retinamontage.field.Origin;
import retinamontage.field.Source;
import retinamontage.io.Destination;
import retinamontage.io.ImageSignature;
import retinamontage.io.ResultFile;
import retinamontage.option.Options;
import retinamontage.registration.BrushStroke;
import retinamontage.registration.Edits;
import retinamontage.run.MontagePixels;
import retinamontage.run.Pipeline;
import retinamontage.run.Refusal;
import retinamontage.run.Rendering;
import retinamontage.run.ResultFiles;
import retinamontage.run.Summary;
import retinamontage.surface.Point2;

/**
 * The correction of a registration: edits that can be undone, a new fit, and saving. It shows
 * nothing. One thread at a time may change it, while others read.
 */
public class ReviewModel {
  private final EditedFit fit;
  private volatile List<Finding> differences = Collections.emptyList();
  private volatile Edits savedEdits;
  private volatile @Nullable ReviewFolder folder;

  /** Why no two fields joined when the review began; empty if some did. */
  private String refusal = "";

  private ReviewModel(EditedFit fit, Optional<ReviewFolder> folder) {
    this.fit = fit;
    savedEdits = fit.edits.now();
    this.folder = folder.orElse(null);
  }

  /** Starts from a finished run, whose results in that destination it may replace. */
  protected ReviewModel(Rendering made, Destination savedIn) {
    this(new EditedFit(made), savedIn.path().map(path -> new ReviewFolder(path, true)));
  }

  /** Starts from the fields of a run that joined none. */
  protected ReviewModel(Refusal refused, FieldSet fields) {
    this(
        new EditedFit(fields, refused.settings),
        refused.output.path().map(path -> new ReviewFolder(path, refused.output.overwrite)));
    refusal = refused.brief;
  }

  /** Makes saved results again, from images that are open, in the named folder or near them. */
  protected ReviewModel(
      SavedRun saved, List<Source> open, Optional<Path> named, Progress progress) {
    this(new EditedFit(saved.prepare(open, named, progress), saved.settings), saved.replaceable);
    try {
      fit.current(progress);
    } catch (NoMatchException refused) {
      refusal = refused.brief;
    }
    differences =
        saved.differences(
            fit.fields, fit.registered().map(made -> made.registration), !named.isPresent());
  }

  /** The last fit, if there is one. */
  protected final Optional<Rendering> lastFit() {
    return fit.last();
  }

  /** Sentences on how the results differ from those that were opened, until a save. */
  public List<String> notes() {
    return Finding.texts(differences);
  }

  /** The names of the images that can be placed, in the order of the inputs. */
  public List<String> names() {
    return fit.names();
  }

  /**
   * A new image as it was read. Its calibration gives the shape of its pixels, and its selection is
   * its field.
   */
  public ImagePlus image(String name) {
    return fit.field(name).outlined();
  }

  /**
   * Whether an open image is the input of its title, by its pixels. Every eye of a study may have
   * files of the same names and sizes.
   */
  public boolean isInput(ImagePlus image) {
    if (!names().contains(image.getTitle())) {
      return false;
    }
    Field field = fit.field(image.getTitle());
    Origin open = new Origin(image);
    return field.volume.isPresent()
        ? open.isVolume() && field.volume.get().isOf(open)
        : field.signature.matches(ImageSignature.of(open.image.get().picture()));
  }

  /** The B-scans behind the images, which the caller closes. No part of the API. */
  public List<FieldScan> scans() {
    List<FieldScan> scans = new ArrayList<>();
    names().forEach(name -> FieldScan.of(fit.field(name)).ifPresent(scans::add));
    return scans;
  }

  /** Whether two images are of one visit, as all are where none are told apart. */
  public boolean areOfOneVisit(String one, String other) {
    return fit.fields.visits.of(fit.field(one).input).visit
        == fit.fields.visits.of(fit.field(other).input).visit;
  }

  /** The overlaps, and the fields that are not placed, the most urgent first. */
  public List<ReviewItem> items() {
    return ReviewItem.of(names(), fit.registered(), refusal, fit.edits.now());
  }

  /** The pairs between two images, to look at and to edit. */
  public ReviewPairs pairs(String fixed, String moving) {
    return new ReviewPairs(fit, fixed, moving);
  }

  /** Whether the user has dropped a field. */
  public boolean isDropped(String name) {
    return fit.edits.now().droppedFields.contains(name);
  }

  /** Takes a field out of the results, or puts it back. */
  public void setDropped(String name, boolean dropped) {
    Edits edits = fit.edits.now();
    if (dropped && names().size() - edits.droppedFields.size() <= 2) {
      throw new InputException("Two images must stay, so " + name + " cannot be dropped.");
    }
    fit.edits.change(edits.withFieldDropped(fit.field(name).name, dropped));
  }

  /** Whether the result has montages, which alone heed paint. */
  public boolean canPaint() {
    return Stream.of(Options.PAIR, Options.COORDINATES_ONLY).noneMatch(fit.settings::has)
        && !(fit.settings.has(Options.SERIES) && fit.fields.visits.areFrames);
  }

  /** The name of the layer that a field is in, if the last fit has several. */
  public Optional<String> layerOf(String name) {
    return layers().stream()
        .map(pixels -> pixels.layer)
        .filter(layer -> layers().size() > 1 && layer.fields.contains(name))
        .map(layer -> layer.name)
        .findFirst();
  }

  /** Those that the last fit has rendered. */
  protected final List<MontagePixels> layers() {
    return fit.last()
        .flatMap(last -> last.layers)
        .map(rendered -> rendered.all)
        .orElse(Collections.emptyList());
  }

  /** As {@link MontagePixels#fieldsAt}, in the last fit's layer of that index; none without one. */
  public Map<String, Point2> fieldsAt(int layer, Point2 share) {
    return layer < layers().size() ? layers().get(layer).fieldsAt(share) : Collections.emptyMap();
  }

  /** All that has been painted, in its order. */
  public List<BrushStroke> strokes() {
    return fit.edits.now().strokes;
  }

  /** Says what the montage shows under a stroke on one of its fields. */
  public void paint(BrushStroke stroke) {
    if (!canPaint()) {
      throw new InputException("Paint says what a montage shows, and these results hold none.");
    }
    fit.field(stroke.image);
    fit.edits.change(fit.edits.now().with(stroke));
  }

  /** Takes all paint off a field. */
  public void removePaint(String name) {
    fit.edits.change(fit.edits.now().withoutPaintOn(name));
  }

  public boolean canUndo() {
    return fit.edits.canUndo();
  }

  public boolean canRedo() {
    return fit.edits.canRedo();
  }

  /** Takes back the last edit, if any, even if it has been fitted or saved since. */
  public void undo() {
    fit.edits.undo();
  }

  /** Makes the last edit that was undone again, if any. */
  public void redo() {
    fit.edits.redo();
  }

  /** Whether the last fit has seen all edits. */
  public boolean isFitted() {
    return fit.isCurrent();
  }

  /** Whether no edit would be lost if the review ended now. */
  public boolean isSaved() {
    return savedEdits.equals(fit.edits.now());
  }

  /**
   * Registers and renders the images with the edits, as a run with their {@code edits.json} would.
   * After a failure the edits and the last fit stay.
   *
   * @throws NoMatchException if no two images join, or pairs that should link two contradict each
   *     other
   */
  public void fit(Progress progress) {
    fit.current(progress);
  }

  /** The folder that the results were opened from or saved in, if they may be replaced there. */
  public Optional<Path> folder() {
    return Optional.ofNullable(folder).map(known -> known.path);
  }

  /**
   * Fits if need be, and writes the results with {@code edits.json}, and for an eye of a batch its
   * summary.
   *
   * @param target the review's {@link #folder}, whose results are replaced, or one that holds none
   */
  public void save(Path target, Progress progress) {
    Rendering rendering = fit.current(progress);
    folder =
        Optional.ofNullable(folder)
            .filter(known -> known.path.equals(target))
            .orElseGet(() -> new ReviewFolder(target, false))
            .save(rendering, progress);
    savedEdits = EditedFit.editsOf(rendering.registered.settings);
    differences = Collections.emptyList();
    try {
      StudyQueue.above(target).ifPresent(StudyQueue::publish);
    } catch (InputException refusal) {
      throw new InputException(
          "The results are saved, but the study's summary does not show that. "
              + refusal.getMessage(),
          refusal);
    }
  }

  /** The verdict on the last fit, if there is one. */
  public Optional<Summary> summary() {
    return fit.registered().map(Summary::new);
  }

  /** What the last fit has to tell, or why there is none. The wording may change. */
  public List<String> messages() {
    return fit.last().map(Rendering::messages).orElse(Collections.singletonList(refusal));
  }

  /**
   * The report with all edits: the saved one if it is that, else a temporary file, which goes when
   * Java ends.
   */
  public Path report(Progress progress) {
    Rendering rendering = fit.current(progress);
    return folder()
        .filter(any -> isSaved() && differences.isEmpty())
        .map(path -> path.resolve(ResultFile.REPORT.fileName()))
        .filter(Files::exists)
        .orElseGet(() -> temporaryReport(rendering, progress));
  }

  private static Path temporaryReport(Rendering rendering, Progress progress) {
    ResultFiles files = new Pipeline(rendering.registered.settings, progress).files(rendering);
    try {
      Path file = Files.createTempFile("retina-montage-", ".html");
      file.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(file)) {
        Objects.requireNonNull(files.results().get(ResultFile.REPORT)).writeTo(out);
      }
      return file;
    } catch (IOException e) {
      throw new InputException(
          "The report could not be written (" + e.getMessage() + "). Save the results.", e);
    }
  }

  /** A new table of the last fit's pairs, if there is one. */
  public Optional<ResultsTable> table() {
    return fit.registered().map(last -> last.table().toResultsTable());
  }
}
