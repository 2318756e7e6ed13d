/**
 * Turns footage into a few clean fields. It finds and rates the retina in each frame, follows its
 * motion, chooses key frames that cover the sweep, and averages each with its neighbours. Placing
 * and blending those is left to the pipeline.
 *
 * <p>The footage is read twice: all of it at a small size, whose pixels are the scan's, and then
 * the chosen frames in full.
 *
 * <p>Internal: it may change in any release.
 */
package retinamontage.video;
