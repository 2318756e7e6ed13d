/**
 * HTML pages, figures and previews. It may use {@code io} and what it uses.
 *
 * <p>Internal.
 */
package retinamontage.report;
