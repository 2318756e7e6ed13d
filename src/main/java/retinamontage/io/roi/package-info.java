/**
 * Reads, writes and carries ImageJ's ROIs. It may use {@code io}, its other subpackages and what
 * they use.
 *
 * <p>Internal.
 */
package retinamontage.io.roi;
