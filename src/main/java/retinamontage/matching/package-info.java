/**
 * Matches two sets of landmarks by their simplicial complexes. It knows nothing of eyes or images,
 * and may use {@code complex} and what that uses.
 *
 * <p>{@link retinamontage.matching.SimplicialMatcher}, {@link
 * retinamontage.matching.DeformableMatcher} and the types in their signatures are API; the rest is
 * internal.
 *
 * <p>A landmark with no finite position is bad input. An affinity that is NaN, or a geodesic that
 * does not converge, is a fault and never a refusal. The power iteration and belief propagation run
 * a fixed number of steps: the first only ranks seeds, and the confidence is calibrated on the
 * second as it stands.
 */
package retinamontage.matching;
