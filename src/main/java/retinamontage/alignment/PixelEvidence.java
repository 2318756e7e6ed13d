package retinamontage.alignment;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.matching.Matching;

/**
 * Judges the alignment of two fields by the patches that agree, by the vessels that do and do not,
 * and by the fit that they lead to. It looks at half the working size, where vessels of different
 * modalities still correlate.
 */
final class PixelEvidence {
  /** What speaks for an alignment before its pixels are compared. */
  enum Support {
    /** The user or the other overlaps vouch for it, so it matters if the vessels contradict it. */
    VOUCHED_FOR,
    /** The landmarks alone rule chance out. */
    BEYOND_CHANCE,
    /** They may agree by chance. */
    WITHIN_CHANCE,
    /**
     * A small field was tried at every place of a large one. The matcher saw only the best window,
     * so its count of false alarms is too low, and is not believed.
     */
    ONE_OF_MANY_PLACES;

    static Support of(Matching matching) {
      return matching.isAccepted() ? BEYOND_CHANCE : WITHIN_CHANCE;
    }

    /** Whether the pixels could still bear out pairs that may be chance. */
    static boolean isWorthTrying(Matching matching) {
      return matching.isAccepted()
          || (matching.outcome() == Matching.Outcome.CHANCE
              && Double.isFinite(matching.log10FalseAlarms()));
    }

    boolean rulesChanceOut() {
      return this == VOUCHED_FOR || this == BEYOND_CHANCE;
    }
  }

  /**
   * The best of many false places agrees in up to a tenth of its patches, and true ones in 75 %.
   */
  private static final double BAR_AMONG_MANY_PLACES = 3;

  /** Forced onto each other, different eyes have about a tenth agree, or more of a handful. */
  private static final double MIN_AGREEING_SHARE = 0.15;

  /** Patches overlap, so this many are about three separate places. */
  private static final int MIN_AGREEING = 12;

  /** The patches must be this many times as convincing where no vessels confirm them. */
  private static final double BAR_WITHOUT_VESSELS = 3;

  /** A small scan has few vessels and patches; half that count will do if this share agrees. */
  private static final double NEARLY_ALL = 0.75;

  /**
   * Agreement that is huddled closer than this may be a label, a reflex or the optic disc alone.
   */
  private static final double MIN_SPREAD = 0.5;

  private final Refinement fit;
  private final int overlap;
  private @Nullable VesselEvidence vessels;

  /** The evidence in one of the fit's overlaps. */
  PixelEvidence(Refinement fit, int overlap) {
    this.fit = fit;
    this.overlap = overlap;
  }

  Verdict judge(Support support) {
    if (support == Support.VOUCHED_FOR && vessels().contradicts() && vessels().isClear()) {
      return Verdict.refuted(bareVessels());
    }
    Verdict patches =
        byPatches(support == Support.ONE_OF_MANY_PLACES ? BAR_AMONG_MANY_PLACES : 1, 1);
    if (patches.failed()) {
      return patches;
    }
    Optional<String> contradiction = contradiction();
    if (contradiction.isPresent()) {
      return Verdict.rejected(contradiction.get());
    }
    if (vessels().confirms()) {
      return Verdict.CONFIRMED;
    }
    boolean nearlyAll = fit.comparisons.get(overlap).agreeingShare() >= NEARLY_ALL;
    return support.rulesChanceOut()
        ? byPatches(BAR_WITHOUT_VESSELS, nearlyAll ? BAR_WITHOUT_VESSELS / 2 : BAR_WITHOUT_VESSELS)
        : Verdict.rejected("too few vessels lie on one another");
  }

  /** Whether both the patches and the vessels bear the alignment out. */
  boolean isConfirmed() {
    return judge(Support.WITHIN_CHANCE).isConfirmed();
  }

  /** The evidence against the alignment, as opposed to a lack of evidence for it. */
  Optional<String> contradiction() {
    Overlap fields = fit.overlaps.get(overlap);
    return vessels().contradicts()
        ? Optional.of(bareVessels())
        : FitPlausibility.objection(
            Arrays.asList(fit.placed.get(fields.fieldA), fit.placed.get(fields.fieldB)));
  }

  /** Whether each field has vessels that the alignment does not explain. */
  boolean leavesVesselsBare() {
    return vessels().leavesBare();
  }

  boolean showsClearVessels() {
    return vessels().isClear();
  }

  private String bareVessels() {
    return Math.round(100 * vessels().bareShare())
        + " % of the vessels that can be checked land where the other image shows none";
  }

  private Verdict byPatches(double shareBar, double countBar) {
    Comparison pixels = fit.comparisons.get(overlap);
    if (pixels.agreeingShare() < shareBar * MIN_AGREEING_SHARE) {
      return Verdict.rejected(
          "only "
              + Math.round(100 * pixels.agreeingShare())
              + " % of the detail in the overlap agrees");
    }
    if (pixels.agreeingCount() < countBar * MIN_AGREEING) {
      return Verdict.rejected("the overlap is too small, or shows too little, to be checked");
    }
    return pixels.agreeingSpread() < MIN_SPREAD
        ? Verdict.rejected("the pixels agree in only one part of the overlap")
        : Verdict.UNCONFIRMED;
  }

  private VesselEvidence vessels() {
    if (vessels == null) {
      vessels = new VesselEvidence(fit.overlaps.get(overlap).warp(fit.placed));
    }
    return vessels;
  }
}
