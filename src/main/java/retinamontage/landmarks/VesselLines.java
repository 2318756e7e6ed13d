package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import retinamontage.image.Raster;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/**
 * The centre lines of a field's vessels, dark or bright. They are the crests of ridges that run on
 * smoothly for some length, which noise, exudates and haemorrhages do not.
 */
final class VesselLines {
  /** These answer to vessels from 1 to about 9 pixels wide. */
  static final float FINE_SIGMA_PX = 0.85f;

  static final float COARSE_SIGMA_PX = 1.85f;

  /** Neighbours on one line differ by less than 25°; this is the cosine of twice that. */
  private static final float MIN_AGREEMENT = 0.64f;

  /** Lines of noise are mostly shorter than the first, and one of the second counts fully. */
  private static final float MIN_LENGTH_PX = 5.7f;

  private static final float FULL_LENGTH_PX = 21;

  /** The strongest lines are the large vessels. They count alike, lest a lid outweigh them. */
  private static final double LARGE_SHARE = 0.12;

  /** The retina beside a line is read at this distance, and at half of it. */
  private static final double FLANK_PX = 5;

  /** A line counts from this balance of its flanks on, and fully from twice as much. */
  private static final double MIN_BALANCE = 0.2;

  /** 1 if the vessels are darker than the retina, and −1 in an angiogram. */
  final int darkness;

  final List<Piece> pieces = new ArrayList<>();

  /** The standard deviation of a Gaussian that is as wide as the large vessels. */
  final double widthPx;

  /** One pixel of a line. */
  static final class Piece {
    final int x;
    final int y;

    /** The cosine and sine of twice the line's angle, which are the same both ways along it. */
    final float cosine;

    final float sine;

    /** From 0 to 1: how surely it is a vessel. */
    final float weight;

    /** That times the root of its contrast, which grows with a vessel's width. */
    final float strength;

    Piece(int x, int y, float cosine, float sine, float weight, float strength) {
      this.x = x;
      this.y = y;
      this.cosine = cosine;
      this.sine = sine;
      this.weight = weight;
      this.strength = strength;
    }

    private Point2 across() {
      return new Point2(
          Math.sqrt(Math.max(0, 1 - cosine) / 2),
          Math.copySign(Math.sqrt(Math.max(0, 1 + cosine) / 2), -sine));
    }

    private Piece times(float share) {
      return new Piece(x, y, cosine, sine, share * weight, share * strength);
    }
  }

  VesselLines(Thumbnail field) {
    Raster fine = field.brightness(FINE_SIGMA_PX);
    Raster coarse = field.brightness(COARSE_SIGMA_PX);
    Ridges ridges = new Ridges(fine, coarse, field.usable);
    List<Piece> darkLines = flanked(lines(ridges.crests(1)), 1, fine, field);
    List<Piece> brightLines = flanked(lines(ridges.crests(-1)), -1, fine, field);
    darkness = evidence(darkLines) >= evidence(brightLines) ? 1 : -1;
    List<Piece> lines = darkness > 0 ? darkLines : brightLines;
    float large = quantile(lines, piece -> piece.strength, 1 - LARGE_SHARE);
    for (Piece at : lines) {
      pieces.add(
          new Piece(at.x, at.y, at.cosine, at.sine, at.weight, Math.min(large, at.strength)));
    }
    lines.removeIf(piece -> piece.strength < large);
    widthPx = widthPx(quantile(lines, piece -> bend(fine, piece) / bend(coarse, piece), 0.5));
  }

  private static float quantile(List<Piece> pieces, ToDoubleFunction<Piece> value, double share) {
    float[] values = new float[pieces.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) value.applyAsDouble(pieces.get(i));
    }
    return values.length == 0 ? 0 : Quantiles.nearestRank(values, values.length, share);
  }

  private static double bend(Raster image, Piece at) {
    float[] row = image.row(at.y);
    float vertical = image.row(at.y - 1)[at.x] + image.row(at.y + 1)[at.x];
    return Math.abs(row[at.x - 1] + row[at.x + 1] + vertical - 4 * row[at.x]) + Float.MIN_NORMAL;
  }

  /** A blur flattens a Gaussian ridge by the power 3/2 of the sum of their variances. */
  private static double widthPx(double fineOverCoarseBend) {
    // Beyond these limits the two blurs cannot tell widths apart.
    double ratio = Math.max(1.1, Math.min(4, Math.pow(fineOverCoarseBend, 2.0 / 3)));
    return Math.sqrt(
        (COARSE_SIGMA_PX * COARSE_SIGMA_PX - ratio * FINE_SIGMA_PX * FINE_SIGMA_PX) / (ratio - 1));
  }

  /**
   * The lines of one sign, less what is no vessel by its sides. The foot of an edge, as of a lid, a
   * lesion or the disc, rises to one side alone; and a camera's stop leaves a seam along the field.
   */
  private static List<Piece> flanked(
      List<Piece> pieces, int darkness, Raster image, Thumbnail field) {
    List<Piece> kept = new ArrayList<>();
    for (Piece piece : pieces) {
      Point2 at = new Point2(piece.x, piece.y);
      Point2 across = piece.across().times(FLANK_PX);
      if (field.shows(at.plus(across)) && field.shows(at.minus(across))) {
        double balance =
            Math.max(
                balance(image, at, across, darkness),
                balance(image, at, across.times(0.5), darkness));
        if (balance > MIN_BALANCE) {
          kept.add(piece.times((float) Math.min(1, balance / MIN_BALANCE - 1)));
        }
      }
    }
    return kept;
  }

  /** The lesser rise to either side of a point, as a share of the greater. */
  private static double balance(Raster image, Point2 at, Point2 across, int darkness) {
    double middle = image.at(at.x, at.y);
    double one = darkness * (image.at(at.x + across.x, at.y + across.y) - middle);
    double other = darkness * (image.at(at.x - across.x, at.y - across.y) - middle);
    return Math.min(one, other) > 0 ? Math.min(one, other) / Math.max(one, other) : 0;
  }

  private static double evidence(List<Piece> pieces) {
    return pieces.stream().mapToDouble(piece -> piece.weight * piece.weight).sum();
  }

  /** Joins crests into lines, and weighs each by its line's length. The crests are used up. */
  private static List<Piece> lines(Piece[][] crests) {
    List<Piece> kept = new ArrayList<>();
    for (Piece[] row : crests) {
      for (Piece seed : row) {
        if (seed != null) {
          List<Piece> line = follow(seed, crests);
          float share =
              Math.min(1, (line.size() - MIN_LENGTH_PX) / (FULL_LENGTH_PX - MIN_LENGTH_PX));
          for (int i = 0; share > 0 && i < line.size(); i++) {
            kept.add(line.get(i).times(share));
          }
        }
      }
    }
    return kept;
  }

  @SuppressWarnings("NullAway") // Pixels without a crest are null.
  private static List<Piece> follow(Piece seed, Piece[][] crests) {
    List<Piece> line = new ArrayList<>();
    line.add(seed);
    crests[seed.y][seed.x] = null;
    for (int i = 0; i < line.size(); i++) {
      Piece from = line.get(i);
      for (int y = from.y - 1; y <= from.y + 1; y++) {
        for (int x = from.x - 1; x <= from.x + 1; x++) {
          Piece next = crests[y][x];
          if (next != null && next.cosine * from.cosine + next.sine * from.sine > MIN_AGREEMENT) {
            line.add(next);
            crests[y][x] = null;
          }
        }
      }
    }
    return line;
  }
}
