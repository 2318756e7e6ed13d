package retinamontage.landmarks;

import static retinamontage.landmarks.VesselLines.COARSE_SIGMA_PX;
import static retinamontage.landmarks.VesselLines.FINE_SIGMA_PX;

import java.util.ArrayList;
import java.util.List;
import retinamontage.image.Raster;
import retinamontage.landmarks.VesselLines.Piece;

/** The dark and the bright ridges that stand out from those around them, under two blurs. */
final class Ridges {
  /** The flank of an edge is bent too, but unlike a crest it also slopes. */
  private static final float SLOPE_PENALTY = 0.6f;

  /** Ridges are rated against those around them, on cells of this size. */
  private static final int CELL_PX = 6;

  private static final double SURROUNDINGS_CELLS = 2.85;

  /** Surroundings that wide are known well enough from pixels this far apart. */
  private static final int SAMPLE_PX = 3;

  /** This share of the field's mean is added everywhere, so that bare noise stays weak. */
  private static final float CONTRAST_FLOOR = 0.5f;

  /** A line whose contrast is this many times that of its surroundings is surely no noise. */
  private static final float SURE_CONTRAST = 3;

  private final float mean;

  /** For each cell, the height that a ridge must exceed. */
  private final Raster levels;

  /** Those that do, dark and bright, with their heights as their strength. */
  private final List<Piece> dark = new ArrayList<>();

  private final List<Piece> bright = new ArrayList<>();
  private final Raster usable;

  Ridges(Raster fine, Raster coarse, Raster usable) {
    this.usable = usable;
    Raster heights = new Raster(usable.width / CELL_PX + 1, usable.height / CELL_PX + 1);
    Raster counts = new Raster(heights.width, heights.height);
    for (int y = 1; y < usable.height - 1; y += SAMPLE_PX) {
      for (int x = 1; x < usable.width - 1; x += SAMPLE_PX) {
        if (usable.row(y)[x] > 0) {
          float one = height(fine, x, y, FINE_SIGMA_PX);
          float other = height(coarse, x, y, COARSE_SIGMA_PX);
          heights.row(y / CELL_PX)[x / CELL_PX] +=
              Math.max(0, Math.max(one, other)) - Math.min(0, Math.min(one, other));
          counts.row(y / CELL_PX)[x / CELL_PX]++;
        }
      }
    }
    mean = (float) (heights.sum() / counts.sum());
    Raster around = Raster.blurredRatio(heights, counts, SURROUNDINGS_CELLS);
    double rounding = VesselMap.MIN_CONTRAST * Math.abs(fine.sum()) / fine.width / fine.height;
    levels = around.map(usual -> Math.max(rounding, usual + CONTRAST_FLOOR * mean));
    for (int y = 1; y < usable.height - 1; y++) {
      addRow(fine, FINE_SIGMA_PX, y);
      addRow(coarse, COARSE_SIGMA_PX, y);
    }
  }

  /** How far a ridge stands out at a pixel: above 0 for a dark one, and below for a bright one. */
  private static float height(Raster image, int x, int y, float sigmaPx) {
    float[] above = image.row(y - 1);
    float[] row = image.row(y);
    float[] below = image.row(y + 1);
    float xx = row[x - 1] + row[x + 1] - 2 * row[x];
    float yy = above[x] + below[x] - 2 * row[x];
    float sine = (above[x + 1] + below[x - 1] - above[x - 1] - below[x + 1]) / 2;
    float spread = (float) Math.sqrt((yy - xx) * (yy - xx) + sine * sine);
    float dx = (row[x + 1] - row[x - 1]) / 2;
    float dy = (below[x] - above[x]) / 2;
    // The lesser of these two is the difference in size between the main curvatures.
    float bend = sigmaPx * Math.min(spread, Math.abs(xx + yy));
    float height = sigmaPx * (bend - SLOPE_PENALTY * (float) Math.sqrt(dx * dx + dy * dy));
    return Math.copySign(Math.max(0, height), xx + yy);
  }

  private void addRow(Raster image, float sigmaPx, int y) {
    float[] above = image.row(y - 1);
    float[] row = image.row(y);
    float[] below = image.row(y + 1);
    float[] inside = usable.row(y);
    float[] ofCells = levels.row(y / CELL_PX);
    for (int x = 1; x < row.length - 1; x++) {
      float level = ofCells[x / CELL_PX];
      float across = row[x - 1] + row[x + 1];
      float down = above[x] + below[x];
      // Most pixels are too flat for a ridge of that height.
      if (sigmaPx * sigmaPx * Math.abs(across + down - 4 * row[x]) * inside[x] > level) {
        float height = height(image, x, y, sigmaPx);
        if (Math.abs(height) > level) {
          float cosine = down - across;
          float sine = (above[x + 1] + below[x - 1] - above[x - 1] - below[x + 1]) / 2;
          float scale = Math.copySign(1 / (float) Math.sqrt(cosine * cosine + sine * sine), height);
          float weight = Math.min(1, Math.abs(height) / level / SURE_CONTRAST);
          (height > 0 ? dark : bright)
              .add(new Piece(x, y, cosine * scale, sine * scale, weight, Math.abs(height)));
        }
      }
    }
  }

  /** The dark (sign 1) or bright ridges that are the highest at their pixels, and across. */
  Piece[][] crests(int sign) {
    List<Piece> ridges = sign > 0 ? dark : bright;
    float[][] heights = new float[usable.height][usable.width];
    for (Piece at : ridges) {
      heights[at.y][at.x] = Math.max(heights[at.y][at.x], at.strength);
    }
    Piece[][] crests = new Piece[usable.height][usable.width];
    for (Piece at : ridges) {
      int dy = at.cosine > -Math.abs(at.sine) ? 1 : 0;
      int dx = at.cosine > Math.abs(at.sine) ? 0 : dy == 1 && at.sine > 0 ? -1 : 1;
      if (at.strength == heights[at.y][at.x]
          && at.strength > heights[at.y + dy][at.x + dx]
          && at.strength >= heights[at.y - dy][at.x - dx]) {
        float strength = at.weight * (float) Math.sqrt(at.strength / mean);
        crests[at.y][at.x] = new Piece(at.x, at.y, at.cosine, at.sine, at.weight, strength);
      }
    }
    return crests;
  }
}
