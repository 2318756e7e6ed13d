/**
 * The simplicial complex over landmarks: its graph, cliques, boundaries and affine weights.
 *
 * <p>Internal: it may change in any release.
 */
package retinamontage.complex;
