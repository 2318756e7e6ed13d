/**
 * Matches two sets of landmarks by their simplicial complexes. It knows nothing of eyes or images.
 *
 * <p>{@link retinamontage.matching.SimplicialMatcher}, {@link
 * retinamontage.matching.DeformableMatcher} and the types in their signatures are API; the rest is
 * internal.
 */
package retinamontage.matching;
