package retinamontage.landmarks;

import retinamontage.image.Raster;

/** How some points look, as one unit vector for each. */
public final class Descriptors {
  /** By value and then by point, so that one point is compared with all in vectorised loops. */
  private final float[][] columns;

  private final float[][] vectors;

  Descriptors(float[][] vectors) {
    this.vectors = vectors;
    int count = vectors.length;
    columns = new float[count == 0 ? 0 : vectors[0].length][count];
    for (int point = 0; point < count; point++) {
      for (int value = 0; value < columns.length; value++) {
        columns[value][point] = vectors[point][value];
      }
    }
  }

  public int size() {
    return vectors.length;
  }

  /** How much one of these points looks like each of the others, from −1 to 1. */
  public float[] similarities(int point, Descriptors others) {
    float[] similarities = new float[others.size()];
    if (similarities.length > 0) {
      Raster.combine(similarities, others.columns, vectors[point]);
    }
    return similarities;
  }
}
