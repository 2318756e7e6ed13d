package retinamontage.io.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.FilePaths;
import retinamontage.io.InputFile;
import retinamontage.io.image.Acquisition.Laterality;
import retinamontage.surface.Point2;

/**
 * A cube of a Zeiss Cirrus: bytes without a header, with the last voxel of each B-scan first. Its
 * name gives the raster and the eye, as in {@code …_Macular Cube 512x128_…_OD_…_cube_z.img}.
 */
final class CirrusCube implements SliceDecoder {
  /** The axial length for which a Cirrus states its scans' sizes. */
  static final double MODEL_EYE_MM = 24.46;

  private static final Pattern RASTER =
      Pattern.compile("(?<![\\d.])([1-9]\\d{1,3})x([1-9]\\d{1,3})(?!\\d| ?mm)");

  /** Files that come with a cube, bear its raster's name, and hold something else. */
  private static final Pattern OTHER = Pattern.compile("(?i)_(hidef|noise|lslo|iris)[^_]*\\.img$");

  /** The macular and the optic disc cube span 6 x 6 mm, and 2 mm in 1,024 voxels. */
  private static final double SIDE_MM = 6;

  private static final double DEPTH_MM = 2;
  private static final int DEPTH = 1024;

  private final InputFile file;
  private final String name;
  private final int aScans;
  private final int bScans;

  CirrusCube(InputFile file) {
    this.file = file;
    name = FilePaths.name(file.path());
    Matcher raster = RASTER.matcher(name);
    if (!raster.find() || OTHER.matcher(name).find()) {
      throw InputException.format(
          "%s is not named as a Cirrus cube is, so its size is unknown. Choose the file whose name has the raster, such as 512x128, and ends in cube_z.img or cube_raw.img; or open it with File > Import > Raw in Fiji.",
          file.name());
    }
    aScans = Integer.parseInt(raster.group(1));
    bScans = Integer.parseInt(raster.group(2));
    if (file.size() != (long) aScans * bScans * DEPTH) {
      throw file.damaged(
          String.format(
              Locale.ROOT,
              "it has %,d bytes, and a Cirrus cube of %d x %d A-scans has %,d",
              file.size(),
              aScans,
              bScans,
              (long) aScans * bScans * DEPTH));
    }
  }

  static boolean recognises(InputFile file) {
    return FilePaths.hasEnding(file.path(), ".img");
  }

  /** Whether the file is a cube, even if its first voxels happen to spell a DICOM tag. */
  static boolean isNamed(InputFile file) {
    return recognises(file) && RASTER.matcher(FilePaths.name(file.path())).find();
  }

  @Override
  public int count() {
    return bScans;
  }

  @Override
  public Picture read(int slice) throws IOException {
    byte[] voxels = new byte[aScans * DEPTH];
    ByteBuffer stored = file.read((long) slice * voxels.length, voxels.length);
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = stored.get(voxels.length - 1 - i);
    }
    return Picture.ofBytes(aScans, DEPTH, voxels);
  }

  @Override
  public SourceImage describe(String shownName, Picture picture) {
    Laterality eye =
        name.contains("_OD_") ? Laterality.RIGHT : name.contains("_OS_") ? Laterality.LEFT : null;
    SourceImage scan =
        SourceImage.scanned(
            shownName,
            picture,
            new Point2(SIDE_MM / aScans, DEPTH_MM / DEPTH),
            SIDE_MM / bScans,
            eye);
    return scan.with(scan.acquisition().withSpacingLengthMm(MODEL_EYE_MM));
  }
}
