/**
 * The Java API: one class for each thing that a user does. Start at {@link
 * retinamontage.workflow.ImageMatcher} and {@link retinamontage.workflow.PointMapper}.
 *
 * <p>Coordinates are pixels, x to the right and y down, and whole numbers are pixel centres. Bad
 * input throws {@link retinamontage.core.InputException}, images that do not match throw {@link
 * retinamontage.core.NoMatchException}, and cancelling throws {@link
 * java.util.concurrent.CancellationException}. In all three cases nothing is written.
 */
package retinamontage.workflow;
