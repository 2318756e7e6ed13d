package retinamontage.fiji;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import retinamontage.report.ShownImage;
import retinamontage.review.ReviewItem;
import retinamontage.workflow.Review;

/** Named images for an {@link ImageView}. Those that it shows first can be made ahead of it. */
final class ShownImages {
  final List<String> names;
  private final Function<String, ImagePlus> source;
  private final Map<String, Ready> ahead = new ConcurrentHashMap<>();

  /** An image, with its first channel ready to be painted. */
  static final class Ready {
    final ImagePlus source;
    final ShownImage shown;

    private Ready(ImagePlus source) {
      if (source.getRoi() == null) {
        source.setRoi(0, 0, source.getWidth(), source.getHeight());
      }
      this.source = source;
      shown = new ShownImage(source, 0);
    }
  }

  private ShownImages(List<String> names, Function<String, ImagePlus> source, List<String> first) {
    this.names = names;
    this.source = source;
    first.forEach(name -> ahead.put(name, new Ready(source.apply(name))));
  }

  /** The review's inputs, with the two of its first item made ahead. */
  static ShownImages ofFields(Review review) {
    ReviewItem first = review.items().get(0);
    return new ShownImages(
        review.names(), review::image, Arrays.asList(first.fixed(), first.moving()));
  }

  /** The views of its last fit, if any, with the first made ahead. */
  static ShownImages ofViews(Review review) {
    Map<String, Supplier<ImagePlus>> views = review.views();
    List<String> names = new ArrayList<>(views.keySet());
    return new ShownImages(
        names,
        name -> Objects.requireNonNull(views.get(name)).get(),
        names.subList(0, Math.min(1, names.size())));
  }

  Ready take(String name) {
    Ready made = ahead.remove(name);
    return made != null ? made : new Ready(source.apply(name));
  }
}
