/**
 * The result: placed fields, the mapping of points, and its quality. It may use {@code eye}, {@code
 * image} and what they use.
 *
 * <p>Internal, except for {@code Correspondence} and {@code MatchQuality}.
 */
package retinamontage.registration;
