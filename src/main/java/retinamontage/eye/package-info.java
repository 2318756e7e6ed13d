/**
 * The camera and the eye: viewing directions at the pupil, and positions on the retina.
 *
 * <p>Internal: it may change in any release.
 */
package retinamontage.eye;
