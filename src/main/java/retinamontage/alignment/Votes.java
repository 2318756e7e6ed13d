package retinamontage.alignment;

import java.util.List;
import retinamontage.landmarks.Descriptors;
import retinamontage.landmarks.Features;
import retinamontage.landmarks.Orientation;
import retinamontage.surface.Point2;

/**
 * Rates a guess at the rotation between two fields, at a small part of the cost of matching them.
 * Two landmarks give a vote if their best look-alikes lie to each other as the guess says they
 * should.
 */
final class Votes {
  /** The strongest landmarks of one field are enough. */
  private static final int VOTERS = 200;

  /** An offset must be kept within this share, which allows for a rough guess. */
  private static final double OFFSET_TOLERANCE = 0.25;

  /** Nearer landmarks share most of their descriptor, and further ones agree too easily. */
  private static final double MIN_OFFSET_PX = 27;

  private static final double MAX_OFFSET_PX = 120;

  final int count;

  /** The landmark with the most votes, and its look-alike in the other field, each at its scale. */
  private final Point2 anchor;

  private final Point2 anchorInOther;
  private final Orientation orientation;

  private Votes(int count, Point2 anchor, Point2 anchorInOther, Orientation orientation) {
    this.count = count;
    this.anchor = anchor;
    this.anchorInOther = anchorInOther;
    this.orientation = orientation;
  }

  /** Where the votes put a point of the voting field in the other one, each at its scale. */
  Point2 carry(Point2 atScale) {
    return orientation.inverse().apply(anchorInOther.plus(atScale.minus(anchor)));
  }

  /** The votes of one field's landmarks for its being turned that way against the other. */
  static Votes cast(Features voting, Orientation orientation, Features other) {
    List<Point2> all = voting.landmarks();
    List<Point2> voters =
        all.subList(0, other.landmarks().isEmpty() ? 0 : Math.min(VOTERS, all.size()));
    Descriptors descriptors = voting.describeLandmarks(voters.size(), orientation);
    Point2[] own = new Point2[voters.size()];
    Point2[] alike = new Point2[own.length];
    float[] support = new float[own.length];
    int votes = 0;
    for (int voter = 0; voter < own.length; voter++) {
      int best = SimilarityMatrix.largest(descriptors.similarities(voter, other.upright()), 1)[0];
      own[voter] = voting.atScale(voters.get(voter));
      alike[voter] = orientation.apply(other.atScale(other.landmarks().get(best)));
      votes += agreeingBefore(voter, own, alike, support);
    }
    if (votes == 0) {
      return new Votes(0, Point2.ORIGIN, Point2.ORIGIN, orientation);
    }
    int best = SimilarityMatrix.largest(support, 1)[0];
    return new Votes(votes, own[best], alike[best], orientation);
  }

  private static int agreeingBefore(int voter, Point2[] own, Point2[] alike, float[] support) {
    int count = 0;
    for (int other = 0; other < voter; other++) {
      Point2 offset = own[other].minus(own[voter]);
      double length = offset.length();
      if (length > MIN_OFFSET_PX
          && length < MAX_OFFSET_PX
          && alike[other].minus(alike[voter]).distanceTo(offset) < OFFSET_TOLERANCE * length) {
        count++;
        support[voter]++;
        support[other]++;
      }
    }
    return count;
  }
}
