/**
 * The camera and the eye: viewing directions at the pupil, and positions on the retina. It may use
 * {@code image}, {@code math} and what they use.
 *
 * <p>Internal, except for {@link retinamontage.eye.Projection}.
 */
package retinamontage.eye;
