package retinamontage.surface;

import java.util.Arrays;

/**
 * Finds shortest paths on an ellipsoid by shooting: it follows a geodesic with Runge–Kutta steps,
 * and corrects its heading and length by Newton's method until it ends on the target.
 */
final class EllipsoidGeodesics {
  /**
   * A step, as a share of the minimum radius of curvature; it leaves a relative error below 1e-5.
   */
  private static final double STEP_SHARE = 0.1;

  /** A shot that misses by a smaller share of its length has arrived. */
  private static final double TOLERANCE_SHARE = 1e-7;

  private static final int MAX_CORRECTIONS = 40;

  /** Several geodesics join far points, so these many headings are tried for them. */
  private static final int HEADINGS = 16;

  /** Keeps a correction from leaping to another heading's geodesic. */
  private static final double MAX_TURN_RADIANS = 0.4;

  /** The surface is the set of points p with p · quadricTimes(p) = 1. */
  private final Vector3 inverseSquares;

  private final double maxStep;
  private final double maxSemiAxis;

  /** A shorter geodesic is the shortest path: π over the root of the greatest curvature. */
  private final double uniqueLength;

  EllipsoidGeodesics(Vector3 semiAxes) {
    double[] sorted = {semiAxes.x, semiAxes.y, semiAxes.z};
    inverseSquares =
        new Vector3(Math.pow(sorted[0], -2), Math.pow(sorted[1], -2), Math.pow(sorted[2], -2));
    Arrays.sort(sorted);
    maxSemiAxis = sorted[2];
    maxStep = STEP_SHARE * sorted[0] * sorted[0] / sorted[2];
    uniqueLength = Math.PI * sorted[0] * sorted[1] / sorted[2];
  }

  double shortest(Vector3 from, Vector3 to) {
    Vector3 chord = to.minus(from);
    if (chord.length() < STEP_SHARE * STEP_SHARE * maxStep) {
      return chord.length();
    }
    Vector3 normal = quadricTimes(from).unit();
    Vector3 across = normal.cross(chord);
    if (across.length() < TOLERANCE_SHARE * chord.length()) {
      across = normal.cross(Math.abs(normal.x) < 0.5 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0));
    }
    Vector3 ahead = across.unit().cross(normal);
    double shortest = shoot(from, ahead, chord.length(), to);
    for (int turn = 1; turn < HEADINGS && shortest > uniqueLength; turn++) {
      Vector3 heading = rotated(ahead, normal, 2 * Math.PI * turn / HEADINGS);
      shortest = Math.min(shortest, shoot(from, heading, Math.PI / 2 * chord.length(), to));
    }
    if (!Double.isFinite(shortest)) {
      throw new ArithmeticException("No geodesic from " + from + " to " + to + " converged");
    }
    return shortest;
  }

  /** The length of the geodesic to which this first shot leads, or infinity if there is none. */
  private double shoot(Vector3 from, Vector3 firstHeading, double firstLength, Vector3 to) {
    Vector3 heading = firstHeading;
    double length = firstLength;
    for (int correction = 0; correction < MAX_CORRECTIONS; correction++) {
      State end = follow(new State(from, heading, 0, 1), length);
      Vector3 miss = to.minus(end.position);
      double beyond = miss.dot(end.velocity);
      double aside = miss.dot(quadricTimes(end.position).unit().cross(end.velocity));
      if (Math.hypot(beyond, aside) < TOLERANCE_SHARE * length && miss.length() < maxStep) {
        return length + beyond;
      }
      double turn = Math.copySign(MAX_TURN_RADIANS, aside * end.reducedLength);
      if (Math.abs(aside) < MAX_TURN_RADIANS * Math.abs(end.reducedLength)) {
        turn = aside / end.reducedLength;
      }
      heading = rotated(heading, quadricTimes(from).unit(), turn);
      length = Math.min(Math.max(length + beyond, length / 2), 2 * Math.PI * maxSemiAxis);
    }
    return Double.POSITIVE_INFINITY;
  }

  private State follow(State start, double length) {
    int steps = (int) Math.ceil(length / maxStep);
    double step = length / steps;
    State state = start;
    for (int taken = 0; taken < steps; taken++) {
      State first = rate(state);
      State second = rate(state.plus(first, step / 2));
      State third = rate(state.plus(second, step / 2));
      State fourth = rate(state.plus(third, step));
      state = state.plus(first.plus(second, 2).plus(third, 2).plus(fourth, 1), step / 6);
    }
    return state;
  }

  /** A geodesic bends only along the normal, and its neighbours close in by Jacobi's equation. */
  private State rate(State state) {
    Vector3 gradient = quadricTimes(state.position);
    double square = gradient.dot(gradient);
    double curvature = inverseSquares.x * inverseSquares.y * inverseSquares.z / (square * square);
    return new State(
        state.velocity,
        gradient.times(-state.velocity.dot(quadricTimes(state.velocity)) / square),
        state.reducedLengthRate,
        -curvature * state.reducedLength);
  }

  private Vector3 quadricTimes(Vector3 v) {
    return new Vector3(v.x * inverseSquares.x, v.y * inverseSquares.y, v.z * inverseSquares.z);
  }

  private static Vector3 rotated(Vector3 tangent, Vector3 normal, double radians) {
    return tangent.times(Math.cos(radians)).plus(normal.cross(tangent).times(Math.sin(radians)));
  }

  private static final class State {
    final Vector3 position;
    final Vector3 velocity;

    /** How far the position moves aside for each radian by which the first heading turns. */
    final double reducedLength;

    final double reducedLengthRate;

    State(Vector3 position, Vector3 velocity, double reducedLength, double reducedLengthRate) {
      this.position = position;
      this.velocity = velocity;
      this.reducedLength = reducedLength;
      this.reducedLengthRate = reducedLengthRate;
    }

    State plus(State rate, double step) {
      return new State(
          position.plus(rate.position.times(step)),
          velocity.plus(rate.velocity.times(step)),
          reducedLength + rate.reducedLength * step,
          reducedLengthRate + rate.reducedLengthRate * step);
    }
  }
}
