/**
 * Small matrices, robust least squares and quantiles. It may use {@code core} and {@code surface}.
 *
 * <p>Internal.
 */
package retinamontage.math;
