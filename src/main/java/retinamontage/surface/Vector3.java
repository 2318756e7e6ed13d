package retinamontage.surface;

/** A point or direction in the space that holds a surface. */
public final class Vector3 {
  public static final Vector3 ZERO = new Vector3(0, 0, 0);

  public final double x;
  public final double y;
  public final double z;

  /**
   * A vector by its Cartesian coordinates.
   *
   * @param x the first
   * @param y the second
   * @param z the third
   */
  public Vector3(double x, double y, double z) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /**
   * {@return the sum}
   *
   * @param other the vector to add
   */
  public Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  /**
   * {@return the difference}
   *
   * @param other the vector to subtract
   */
  public Vector3 minus(Vector3 other) {
    return new Vector3(x - other.x, y - other.y, z - other.z);
  }

  /**
   * {@return this vector, scaled}
   *
   * @param factor the scale
   */
  public Vector3 times(double factor) {
    return new Vector3(x * factor, y * factor, z * factor);
  }

  /**
   * {@return the dot product}
   *
   * @param other the second factor
   */
  public double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /**
   * {@return the cross product}
   *
   * @param other the second factor
   */
  public Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** {@return the Euclidean length} */
  public double length() {
    return Math.sqrt(dot(this));
  }

  /**
   * {@return the straight distance through space, which no path along a surface can beat}
   *
   * @param other the other point
   */
  public double distanceTo(Vector3 other) {
    return minus(other).length();
  }

  /** {@return this direction with length 1; not finite for the zero vector} */
  public Vector3 unit() {
    return times(1 / length());
  }

  /**
   * {@return the angle between two directions, accurate also where they nearly agree}
   *
   * @param other the other direction, of any length
   */
  public double angleRadiansTo(Vector3 other) {
    return Math.atan2(cross(other).length(), dot(other));
  }

  @Override
  public String toString() {
    return "(" + x + ", " + y + ", " + z + ")";
  }
}
