package retinamontage.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.matching.LandmarkPair;
import retinamontage.matching.MatchOptions;
import retinamontage.registration.Correspondence;
import retinamontage.registration.PairMatch;

/** Registers two fields by their pixels, and by the user's landmarks where there are any. */
public final class ImageRegistration {
  /** The share of the time that a search usually takes. */
  private static final double SEARCH_SHARE = 0.6;

  private ImageRegistration() {}

  /**
   * Finds the alignment, refines it, and pairs the user's landmarks.
   *
   * @throws NoMatchException unless both landmarks and pixels bear an alignment out
   */
  public static PairMatch match(
      ImagedField fixed, ImagedField moving, Eye eye, MatchOptions options, Progress progress) {
    PairSearch search = new PairSearch(fixed, moving, eye, options, progress.quiet());
    PairSearch.Stage[] stages = PairSearch.Stage.values();
    for (int stage = 0; stage < stages.length; stage++) {
      progress.step("Matching landmarks", SEARCH_SHARE * stage / stages.length);
      Optional<Alignment> found = search.run(stages[stage]);
      if (found.isPresent()) {
        Alignment pair = found.get();
        return pair.annotate(
            pair.pixels == null
                ? pair.byClicks(pair.placed, eye)
                : refine(pair.fields, pair.pixels, progress).withLandmarksPaired());
      }
    }
    throw new NoMatchException(
        "No reliable match between "
            + fixed.name()
            + " and "
            + moving.name()
            + ": "
            + search.refusal());
  }

  /**
   * Fits landmarks that are in partner order, and refines the fit where the pixels agree with it.
   * Where they do not, the user's pairs stand alone, and the match has no quality.
   *
   * @throws NoMatchException unless most pairs agree
   */
  public static PairMatch fitPaired(
      ImagedField fixed, ImagedField moving, Eye eye, Progress progress) {
    PairMatch clicked = ClickedRegistration.fitPaired(fixed.source, moving.source, eye);
    List<LandmarkPair> declared = new ArrayList<>();
    List<LandmarkPair> agreeing = new ArrayList<>();
    for (Correspondence row : clicked.correspondences()) {
      LandmarkPair pair = new LandmarkPair(row.a().landmark(), row.b().landmark());
      declared.add(pair);
      if (row.agrees()) {
        agreeing.add(pair);
      }
    }
    Alignment pair =
        new PairSearch(fixed, moving, eye, MatchOptions.defaults(), progress)
            .byDeclared(agreeing, clicked.registration().fields());
    if (pair.pixels == null) {
      return pair.annotate(clicked);
    }
    pair.notices.addAll(clicked.notices());
    return pair.annotate(refine(pair.fields, pair.pixels, progress).withPairs(declared));
  }

  private static RefinedPair refine(List<ImagedField> pair, Refinement coarse, Progress progress) {
    progress.step("Refining", SEARCH_SHARE);
    Refinement fine = coarse.fine(progress);
    FitPlausibility.require(fine.placed);
    return RefinedPair.of(pair, fine).get(0);
  }
}
