/**
 * The camera and the eye: viewing directions at the pupil, and positions on the retina.
 *
 * <p>Internal, except for {@link retinamontage.eye.Projection}.
 */
package retinamontage.eye;
