/**
 * Reads and writes tables. It may use {@code io}, its other subpackages and what they use.
 *
 * <p>Internal.
 */
package retinamontage.io.table;
