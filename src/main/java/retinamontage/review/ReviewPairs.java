package retinamontage.review;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.image.Picture;
import retinamontage.io.Destination;
import retinamontage.io.roi.LandmarkFiles;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.table.Exports;
import retinamontage.io.table.LandmarkList;
import retinamontage.registration.Correspondence;
import retinamontage.registration.Edits;
import retinamontage.run.RegisteredFields;
import retinamontage.surface.Point2;

/**
 * Two images of a review and the pairs between them. It follows the review's edits and fits, and
 * each change through it is one step to undo.
 */
public final class ReviewPairs {
  /** A pair from a file that is this near to one that exists is that pair, rounded. */
  private static final double SAME_SPOT_PX = 0.01;

  private final EditedFit fit;
  private final Field fixed;
  private final Field moving;

  ReviewPairs(EditedFit fit, String fixed, String moving) {
    if (fixed.equals(moving)) {
      throw new InputException(
          "A pair joins two images, and both are " + fixed + ". Choose another.");
    }
    this.fit = fit;
    this.fixed = fit.field(fixed);
    this.moving = fit.field(moving);
  }

  /**
   * A new list of the last fit's pairs as edited since, with end A in the fixed image. A pair that
   * no fit has seen has the residual NaN.
   */
  public List<Correspondence> list() {
    Edits edits = fit.edits.now();
    List<Correspondence> fitted =
        Edits.between(
            fit.registered().map(RegisteredFields::pairs).orElse(Collections.emptyList()),
            fixed.name,
            moving.name);
    List<Correspondence> pairs = new ArrayList<>(fitted);
    pairs.removeIf(
        pair ->
            fit.dropsSinceFit(fixed.name, moving.name)
                || pair.isCarried()
                || pair.source().equals("edited")
                || Edits.find(edits.deleted, pair).isPresent());
    Edits.between(edits.added, fixed.name, moving.name)
        .forEach(pair -> pairs.add(Edits.find(fitted, pair).orElse(pair)));
    return pairs;
  }

  /** The pair that was added. */
  public Correspondence add(Point2 inFixed, Point2 inMoving) {
    Correspondence pair = pair(inFixed, inMoving);
    fit.edits.change(fit.edits.now().with(pair));
    return pair;
  }

  /** The pair that takes the place of one of the {@link #list}. */
  public Correspondence move(Correspondence old, Point2 inFixed, Point2 inMoving) {
    Correspondence pair = pair(inFixed, inMoving);
    fit.edits.change(fit.edits.now().without(old).with(pair));
    return pair;
  }

  /**
   * Deletes a pair of the {@link #list}. If the pixels gave it, those around it no longer count.
   */
  public void delete(Correspondence pair) {
    fit.edits.change(fit.edits.now().without(pair));
  }

  private Correspondence pair(Point2 inFixed, Point2 inMoving) {
    requireOn(fixed, LandmarkList.of(Collections.singletonList(inFixed), "the new pair"));
    requireOn(moving, LandmarkList.of(Collections.singletonList(inMoving), "the new pair"));
    return Edits.pair(fixed.name, inFixed, moving.name, inMoving);
  }

  private static LandmarkList requireOn(Field image, LandmarkList points) {
    Picture picture = image.source.picture();
    Field.checkOnImage(points, image.name, picture.width(), picture.height());
    return points;
  }

  /** Whether the user has dropped the link that the program found, or would find. */
  public boolean isDropped() {
    return fit.edits.now().dropsLink(fixed.name, moving.name);
  }

  /** Drops the link with all its pairs, so that only new ones can make it again; or restores it. */
  public void setDropped(boolean dropped) {
    fit.edits.change(fit.edits.now().withLinkDropped(fixed.name, moving.name, dropped));
  }

  /** The same two images, the other way round. */
  public ReviewPairs reversed() {
    return new ReviewPairs(fit, moving.name, fixed.name);
  }

  /**
   * The mapping from the fixed image's pixels to the moving image's. It is the last fit's, or a
   * rough one from two or more new pairs that the fit lacks or contradicts; else it is empty.
   */
  public Optional<UnaryOperator<Point2>> mapping() {
    return fit.guide(fixed.name, moving.name).map(guide -> guide::map);
  }

  /** The spot near the {@link #mapping}'s whose vessels look the same, if one clearly does. */
  public Optional<Point2> partnerByPixels(Point2 inFixed) {
    return fit.guide(fixed.name, moving.name).flatMap(guide -> guide.correlate(inFixed));
  }

  /**
   * How many pairs were added from BigWarp's landmarks. Those that exist are not.
   *
   * @param file a table whose target is the fixed image; only its active, complete rows count
   */
  public int loadBigWarp(Path file) {
    List<Point2> inFixed =
        requireOn(fixed, LandmarkFiles.read(file, Side.FIXED, fixed.source)).points;
    List<Point2> inMoving =
        requireOn(moving, LandmarkFiles.read(file, Side.MOVING, moving.source)).points;
    if (inFixed.size() != inMoving.size() || inFixed.equals(inMoving)) {
      throw new InputException(
          file + " holds no pairs. Choose a file from BigWarp's File > Export landmarks.");
    }
    List<Correspondence> known = list();
    int before = known.size();
    Edits edits = fit.edits.now();
    for (int i = 0; i < inFixed.size(); i++) {
      Correspondence pair = pair(inFixed.get(i), inMoving.get(i));
      if (known.stream()
          .noneMatch(
              other ->
                  other.a().pixel().distanceTo(pair.a().pixel())
                          + other.b().pixel().distanceTo(pair.b().pixel())
                      < SAME_SPOT_PX)) {
        known.add(pair);
        edits = edits.with(pair);
      }
    }
    fit.edits.change(edits);
    return known.size() - before;
  }

  /**
   * Writes the {@link #list} as BigWarp's landmarks, with the fixed image as the target.
   *
   * @param file a {@code .csv} file; one that this program did not write is never replaced
   * @param mayReplace is asked if the file is an earlier export; if not, nothing is written
   */
  public void saveBigWarp(Path file, BooleanSupplier mayReplace) {
    Destination.to(file)
        .withOverwrite(true)
        .claimFile(Collections.emptyList(), ".csv")
        .filter(any -> !Files.exists(file) || mayReplace.getAsBoolean())
        .ifPresent(
            claimed ->
                claimed.write(
                    Exports.bigWarp(
                        list(), fixed.source.calibration(), moving.source.calibration()),
                    Progress.NONE));
  }
}
