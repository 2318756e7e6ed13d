/**
 * Curved surfaces: their points, geodesic distances and local charts.
 *
 * <p>Internal, except for the types in the signatures of the workflows and of the matcher.
 */
package retinamontage.surface;
