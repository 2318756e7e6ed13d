package retinamontage.fiji;

import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.util.Locale;
import java.util.function.Supplier;
import retinamontage.benchmark.Stopwatch;
import retinamontage.core.Progress;
import retinamontage.registration.Correspondence;
import retinamontage.report.ViewPainter;
import retinamontage.review.ReviewPairs;
import retinamontage.surface.Point2;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageMatcher;
import retinamontage.workflow.MatchResult;
import retinamontage.workflow.MatchSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.Review;

/** The time of a redraw of the review window's two views, and of a new fit against the first. */
public final class ReviewBenchmark {
  /** A view on a screen of 1920 x 1080 pixels. */
  private static final int WIDTH = 715;

  private static final int HEIGHT = 800;

  private static final int REDRAWS = 8;

  private ReviewBenchmark() {}

  public static void main(String[] arguments) {
    if (arguments.length != 2) {
      System.err.println("Usage: ./benchmark review FIXED MOVING");
      System.exit(2);
    }
    ImageInput fixed = ImageInput.of(new ImagePlus(arguments[0]));
    ImageInput moving = ImageInput.of(new ImagePlus(arguments[1]));
    Supplier<MatchResult> match =
        () ->
            ImageMatcher.match(fixed, moving, MatchSettings.defaults(), Output.NONE, Progress.NONE);
    Review review = Review.of(match.get(), Output.NONE);
    ReviewPairs pairs = review.pairs(review.names().get(0), review.names().get(1));
    double first = Stopwatch.medianSeconds(3, 5, match::get);
    double again =
        Stopwatch.medianSeconds(
            3,
            5,
            () -> {
              Correspondence pair = pairs.list().get(pairs.list().size() / 2);
              pairs.move(pair, pair.a().pixel(), pair.b().pixel().plus(new Point2(1, 0)));
              review.fit(Progress.NONE);
            });
    System.out.printf(
        Locale.ROOT,
        "First match: %.2f s; fit after a move: %.2f s; ratio %.2f%n",
        first,
        again,
        again / first);
    redraw(review);
    // ImageJ's filters leave threads that would keep the JVM alive.
    System.exit(0);
  }

  private static void redraw(Review review) {
    LinkedViews views =
        new LinkedViews(review, ShownImages.ofFields(review), review.items().get(0), Runnable::run);
    views.sides.forEach(view -> view.canvas.setSize(WIDTH, HEIGHT));
    BufferedImage screen = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    for (int notches : new int[] {0, 8}) {
      views.zoom(notches);
      for (ViewPainter.Mode mode : ViewPainter.Mode.values()) {
        views.setMode(mode);
        Runnable paint =
            () -> views.sides.forEach(view -> view.canvas.paint(screen.createGraphics()));
        double seconds = Stopwatch.medianSeconds(REDRAWS, REDRAWS, paint);
        System.out.printf(
            Locale.ROOT,
            "Both views at %.0f %%, %s: %.0f ms%n",
            100 * views.sides.get(0).port().zoom,
            mode.label,
            1e3 * seconds);
      }
    }
  }
}
