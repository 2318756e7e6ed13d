/**
 * Matches two sets of landmarks by their simplicial complexes. It knows nothing of eyes or images,
 * and may use {@code complex} and what that uses.
 *
 * <p>{@link retinamontage.matching.SimplicialMatcher}, {@link
 * retinamontage.matching.DeformableMatcher} and the types in their signatures are API; the rest is
 * internal.
 */
package retinamontage.matching;
