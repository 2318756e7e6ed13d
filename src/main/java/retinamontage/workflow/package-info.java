/**
 * The Java API: one class for each thing that a user does.
 *
 * <ul>
 *   <li>{@link retinamontage.workflow.ImageMatcher} registers two images, and {@link
 *       retinamontage.workflow.PointMatcher} two lists of points.
 *   <li>{@link retinamontage.workflow.ImageStitcher} makes a montage, and {@link
 *       retinamontage.workflow.BatchStitcher} one for each eye of a study.
 *   <li>{@link retinamontage.workflow.LandmarkDetector} finds landmarks, and {@link
 *       retinamontage.workflow.VolumeProjector} makes en-face images.
 *   <li>{@link retinamontage.workflow.PointMapper} carries points by a registration, and {@link
 *       retinamontage.workflow.RegistrationApplier} images and ROIs.
 *   <li>{@link retinamontage.workflow.RetinaMeasurer} measures lengths and areas.
 * </ul>
 *
 * <p>Coordinates are pixels, x to the right and y down, and whole numbers are pixel centres. Bad
 * input throws {@link retinamontage.core.InputException}, images that do not match throw {@link
 * retinamontage.core.NoMatchException}, and cancelling throws {@link
 * java.util.concurrent.CancellationException}. In all three cases nothing is written, but a batch
 * keeps the eyes that it has finished.
 */
package retinamontage.workflow;
