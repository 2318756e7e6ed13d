/**
 * Limits on untrusted files, output folders whose files appear whole or not at all, and
 * registration files. Readers turn every fault of a file into an {@link
 * retinamontage.core.InputException} and open no window. It may use {@code oct} and what that uses,
 * and of its subpackages only {@code io.table}.
 *
 * <p>Internal: it may change in any release.
 *
 * <h2>The members of registration.json</h2>
 *
 * <ul>
 *   <li>{@code formatVersion}: the lowest version whose readers read the file rightly: 3 after
 *       adding a visit; else 2 with a {@code camera.kind}, a {@code montage.view}, {@code
 *       bScanRows} or B-scans that run upwards; else 1.
 *   <li>{@code settings}: a record of the options; mapping does not use it.
 *   <li>{@code run}: what a review needs to make the result again: all {@code settings} as text,
 *       the {@code images} with their file names and landmarks, and why others were {@code unread}.
 *       It names no folder.
 *   <li>{@code programVersion}: the version that made the result. The report and a batch's index
 *       end with it.
 *   <li>{@code kept}: after adding a visit: how many of the first {@code fields} and {@code doubts}
 *       are the earlier run's. {@code frame.fields} then counts the first fields that set the frame
 *       and the scale.
 *   <li>{@code doubts}, {@code notices}: sentences for the user.
 *   <li>{@code errorBounds}: for each overlap, the error bound on a grid over {@code imageA}
 *       against {@code imageB}, with {@code origin}, {@code stepPx} (x, y) and {@code columns}.
 *       {@code codes} is Base64 of bytes, row by row and read bilinearly; c stands for 2^((c − 64)
 *       / 16) · {@code unitRadians}. Beyond the grid, add {@code growth} times the angle to it. A
 *       link that rests on clicks alone has {@code clicksAlone}, with its {@code pairs} and, if
 *       they give one, the widest {@code boundPx}. Without {@code errorBounds} the bound is
 *       unknown.
 *   <li>{@code eye.axialLengthMm}: the eye's length.
 *   <li>{@code overlaps}: a record of each overlap: {@code imageA}, {@code imageB}, the number of
 *       {@code pairs} that agree and, unless only positions were matched, the figures {@code
 *       overlapShare}, {@code agreeingShare} and {@code errorPx}.
 *   <li>{@code frame}: the eye's frame: {@code fovea} and {@code disc} where known, each with
 *       {@code image}, {@code pixel} and {@code source} ({@code given} or {@code detected}), and a
 *       disc whose rim was traced with the viewing angle {@code diameterRadians}; {@code
 *       statedLaterality} ({@code right}, {@code left} or {@code unknown}); {@code horizontal}
 *       ({@code camera} or {@code disc}); {@code top} and {@code upright}, only if they are {@code
 *       unknown}; and for information the resulting {@code laterality}. Without this member, sizes
 *       are in the first field's frame.
 *   <li>{@code montage}: the montage's frame: {@code projection}, {@code scale}, {@code width},
 *       {@code height}, and {@code origin}, the pixel at the projection's centre or, for {@code
 *       reference}, at that image's pixel (0, 0). A match has one too.
 *   <li>{@code montage.view}: for a montage that is not in the reference's view and scale, which
 *       needs version 2: {@code rotationRadians} turns directions before they are projected, and
 *       {@code sizeFactor} is true over fitted lengths.
 *   <li>{@code depths}: the fused volume's {@code depth} in voxels, its {@code voxelDepthUm} if
 *       known, and {@code volumes}, each with its {@code name} and {@code depth}. A voxel (x, y, z)
 *       of one lies at the fused depth {@code scale} · z + {@code offsetVoxels} + {@code
 *       tiltPerAScan} · x + {@code tiltPerBScan} · y + seam(x, y). {@code seam} is a grid from (0,
 *       0) on with {@code stepX}, {@code stepY} and {@code columns}, read bilinearly, whose {@code
 *       shifts} are encoded as a correction's are. A volume whose file has another order also has
 *       {@code storedAs}: for each y the file's slice from 1, negative if its A-scans are reversed.
 * </ul>
 *
 * <p>{@code fields} has an entry for each image, the fixed one first:
 *
 * <ul>
 *   <li>{@code name}, {@code width}, {@code height}: the image.
 *   <li>{@code capture}: the {@code visit}, counted from 1 in the order of time, its {@code
 *       visitLabel} if a manifest gives one, the {@code modality}, and {@code elapsedSeconds} since
 *       the earliest field where that is known. Each frame of a plain series is a visit. A pair has
 *       no {@code capture}.
 *   <li>{@code statedFieldDegrees}, {@code pixelSizeMm}, {@code centerPixelDegrees}, {@code
 *       statedAspect}: present where they were given or read from the file.
 *   <li>{@code spacingLengthMm}: the length of the eye for which {@code pixelSizeMm} holds. Without
 *       it, no axial length corrects that size.
 *   <li>{@code guessedFieldDegrees}: for a wide-field image that states no scale, the field of view
 *       that its fit started from; 220 if it is missing.
 *   <li>{@code bScanRows}: the row of each B-scan, for a volume with uneven spacing. It needs
 *       version 2.
 *   <li>{@code calibration}: for a calibrated image, ImageJ's {@code pixelSize}, {@code unitX},
 *       {@code unitY}, {@code originPx} and {@code yAxis} ({@code down} or {@code up}), by which
 *       tables of points are read.
 *   <li>{@code outline}: the field's {@code shape}, {@code center}, {@code halfWidthPx} and {@code
 *       halfHeightPx}. A wide-field image adds {@code reachesPx}, its retina's distances from the
 *       centre in even steps of angle from +x towards +y, encoded as the correction's shifts are.
 *   <li>{@code camera}: {@code center}, {@code radiusPx}, {@code aspect}, {@code skew}, {@code
 *       magnification}, and the lens profile {@code slopeRadians}, {@code k1}, {@code k2}. {@code
 *       kind} names the camera, unless that is {@code fundus} for a round outline or {@code
 *       scanner} for any other. The aspect is negative for a volume whose B-scans run upwards.
 *   <li>{@code rotationRadians}: the rotation's axis times its angle: about the pupil, or for a
 *       wide-field camera about the eye's centre.
 *   <li>{@code correction}: optional: a grid of shifts in pixels with {@code origin}, {@code
 *       stepPx} and {@code columns}. {@code shiftsX} and {@code shiftsY} are Base64 of
 *       little-endian 32-bit floats, row by row.
 * </ul>
 *
 * <p>A pixel becomes a direction that all fields share in four steps. To map it to another image,
 * undo that image's steps.
 *
 * <ol>
 *   <li>Add the correction, read bilinearly; it is zero outside its grid.
 *   <li>v = (y − center y) · aspect / radiusPx, and u = (x − center x) / radiusPx + skew · v. Let r
 *       be the length of (u, v).
 *   <li>θ = slopeRadians · r · (1 + k1·r² + k2·r⁴) / magnification, continued as a straight line
 *       beyond r = 1.
 *   <li>Rotate (u · sin θ / r, v · sin θ / r, cos θ).
 * </ol>
 */
package retinamontage.io;
