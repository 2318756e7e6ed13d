/**
 * The simplicial complex over landmarks: its graph, cliques, boundaries and affine weights. It may
 * use {@code math} and what that uses.
 *
 * <p>Internal: it may change in any release.
 */
package retinamontage.complex;
