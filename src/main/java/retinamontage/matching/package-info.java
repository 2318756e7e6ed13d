/**
 * Matches two sets of landmarks by their simplicial complexes. It knows nothing of eyes or images.
 *
 * <p>{@link retinamontage.matching.SimplicialMatcher} and the types in its signatures are API; the
 * rest is internal.
 */
package retinamontage.matching;
