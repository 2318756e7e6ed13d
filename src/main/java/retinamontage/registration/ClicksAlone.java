package retinamontage.registration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import retinamontage.core.Finding;
import retinamontage.core.Lists;

/** A link that nothing but the user's pairs holds. Its residuals say next to nothing. */
public final class ClicksAlone {
  /** The kind of its {@link #notice}. */
  public static final String KIND = "clicks-alone";

  final String imageA;
  final String imageB;
  public final int pairs;

  /**
   * The widest error bound in the overlap, in image A's pixels; infinite if the pairs give none.
   */
  public final double boundPx;

  ClicksAlone(String imageA, String imageB, int pairs, double boundPx) {
    this.imageA = imageA;
    this.imageB = imageB;
    this.pairs = pairs;
    this.boundPx = boundPx;
  }

  /** Those of a registration, the widest bound first. */
  public static List<ClicksAlone> of(Registration registration) {
    List<ClicksAlone> links = new ArrayList<>();
    registration.errorGrids().forEach(grid -> grid.clicksAlone().ifPresent(links::add));
    links.sort(Comparator.comparingDouble(link -> -link.boundPx));
    return links;
  }

  /** The {@link #sentence} of each. */
  public static List<String> sentences(Registration registration) {
    return Lists.map(of(registration), ClicksAlone::sentence);
  }

  /** The {@link #sentence} as a notice. */
  public Finding notice() {
    return Finding.notice(KIND, sentence(), imageA, imageB);
  }

  /** What is said wherever the result is shown. */
  String sentence() {
    return "The alignment of "
        + imageA
        + " and "
        + imageB
        + " rests on your "
        + pairs
        + " pairs of landmarks alone, and may be off by "
        + (Double.isFinite(boundPx)
            ? "up to " + (long) Math.ceil(boundPx) + " px of " + imageA + " where they overlap."
            : "any distance.");
  }
}
