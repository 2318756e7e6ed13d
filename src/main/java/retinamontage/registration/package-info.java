/**
 * Fits of the eye model to matched landmarks, their refinement, and the mapping of points.
 *
 * <p>Internal: it may change in any release.
 */
package retinamontage.registration;
