/**
 * Finds a registration: search, fit, refinement and verification. It may use {@code registration},
 * {@code landmarks}, {@code matching} and what they use.
 *
 * <p>Internal.
 */
package retinamontage.alignment;
