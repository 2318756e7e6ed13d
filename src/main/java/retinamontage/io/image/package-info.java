/**
 * Reads and writes image files. It may use {@code io}, its other subpackages and what they use.
 *
 * <p>Internal.
 */
package retinamontage.io.image;
