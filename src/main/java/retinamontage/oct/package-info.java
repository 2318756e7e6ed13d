/**
 * OCT volumes: the retina's surfaces, en-face projection, alignment in depth, and fusion. It may
 * use {@code montage} and what that uses, and reads no files.
 *
 * <p>In a volume, x counts A-scans, y counts B-scans and z counts voxels in depth, all from 0.
 * Volumes are read one B-scan at a time.
 *
 * <p>Internal: it may change in any release.
 */
package retinamontage.oct;
