/**
 * Curved surfaces: their points, geodesic distances and local charts. It may use {@code core}.
 *
 * <p>Internal, except for the public types, with which callers of the matchers give their points.
 */
package retinamontage.surface;
