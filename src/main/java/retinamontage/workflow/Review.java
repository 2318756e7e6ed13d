package retinamontage.workflow;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Progress;
import retinamontage.field.FieldSet;
import retinamontage.field.Source;
import retinamontage.image.Picture;
import retinamontage.io.image.NewImages;
import retinamontage.option.Options;
import retinamontage.review.ReviewModel;
import retinamontage.review.SavedRun;
import retinamontage.run.MontagePixels;
import retinamontage.run.Refusal;
import retinamontage.run.Rendering;
import retinamontage.run.SeriesPixels;

/**
 * Opens the {@link ReviewModel} on a result, and gives its fits as the results of a workflow.
 *
 * <pre>{@code
 * Review review = Review.open(results, Collections.emptyList(), null, Progress.NONE);
 * review.pairs("good.jpg", "poor.jpg").loadBigWarp(Paths.get("landmarks.csv"));
 * review.save(results, Progress.NONE);
 * }</pre>
 */
public final class Review extends ReviewModel {
  private Review(Rendering made, Output output) {
    super(made, output.target);
  }

  private Review(Refusal refused, FieldSet fields) {
    super(refused, fields);
  }

  private Review(SavedRun saved, List<Source> open, Optional<Path> named, Progress progress) {
    super(saved, open, named, progress);
  }

  /** The review of a result that was saved in that output. */
  public static Review of(RegistrationResult result, Output output) {
    return new Review(result.rendering, output);
  }

  /**
   * The review of images that a workflow read and could not match, by what it threw; else empty.
   */
  public static Optional<Review> ofRefused(Throwable failure) {
    if (!(failure instanceof Refusal)) {
      return Optional.empty();
    }
    Refusal refused = (Refusal) failure;
    return Optional.ofNullable(refused.fields.get()).map(fields -> new Review(refused, fields));
  }

  /**
   * The review of saved results, which are made again from their images and edits.
   *
   * @param results the folder of a match, a montage, or an eye of a batch
   * @param open images to try before any file
   * @param imageFolder the folder that holds the images; null to look around the results
   * @throws retinamontage.review.ImagesNotFound if an image is in none of those places
   */
  public static Review open(
      Path results, List<ImageInput> open, @Nullable Path imageFolder, Progress progress) {
    return new Review(
        new SavedRun(results),
        ImageInput.sources(open),
        Optional.ofNullable(imageFolder),
        progress);
  }

  /** The last fit, if it is of a pair. */
  public Optional<MatchResult> match() {
    return lastFit()
        .filter(last -> last.registered.settings.has(Options.PAIR))
        .map(MatchResult::new);
  }

  /** The last fit, if it is of a montage. */
  public Optional<MontageResult> montage() {
    return lastFit()
        .filter(
            last ->
                Stream.of(Options.PAIR, Options.SERIES).noneMatch(last.registered.settings::has))
        .map(last -> new MontageResult(last, Output.NONE));
  }

  /** The last fit, if it is of a series. */
  public Optional<SeriesResult> series() {
    // Only a saved stack can be shown without holding it in memory.
    Output saved =
        folder().filter(any -> isSaved() && isFitted()).map(Output::to).orElse(Output.NONE);
    return lastFit()
        .filter(last -> last.registered.settings.has(Options.SERIES))
        .map(last -> new SeriesResult(last, saved));
  }

  /**
   * The pictures by which the last fit is judged, by their titles: a pair's views, each layer's
   * montage, or the frames.
   */
  public Map<String, Supplier<ImagePlus>> views() {
    Map<String, Supplier<ImagePlus>> views = new LinkedHashMap<>();
    match()
        .ifPresent(
            pair -> {
              views.put("Side by side", pair::figure);
              views.put("Checkerboard", pair::checkerboard);
              views.put("Blend", pair::blend);
            });
    List<MontagePixels> layers = layers();
    for (MontagePixels pixels : layers) {
      String title = layers.size() == 1 ? "Montage" : pixels.layer.name;
      Picture overview = pixels.overview(Progress.NONE);
      views.put(title, () -> NewImages.toImagePlus(title, overview));
    }
    series().filter(any -> layers.isEmpty()).ifPresent(result -> addFrames(result.pixels, views));
    return views;
  }

  private static void addFrames(SeriesPixels series, Map<String, Supplier<ImagePlus>> views) {
    for (String label : series.labels()) {
      int index = views.size();
      views.put(
          (index + 1) + ": " + label,
          () -> NewImages.toImagePlus(label, series.frame(index, Progress.NONE)));
    }
  }

  /** A mapper of the last fit, if there is one. */
  public Optional<PointMapper> mapper() {
    return lastFit().map(last -> new PointMapper(last.registered.registration));
  }
}
