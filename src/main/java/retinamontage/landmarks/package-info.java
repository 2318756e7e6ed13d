/**
 * What is read from pixels: the field of view, landmarks and their appearance.
 *
 * <p>Internal: it may change in any release.
 */
package retinamontage.landmarks;
