package retinamontage.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import retinamontage.eye.BScanRows;
import retinamontage.eye.FieldGeometry;
import retinamontage.oct.Direction;

/** The other ways to take a volume, which are tried in turn if it does not join as it was read. */
enum VolumeReading {
  WITHOUT_INFRARED,
  BOTTOM_UP,
  SQUARE,
  SQUARE_BOTTOM_UP;

  /** Clinical rasters have at least so many times as many A-scans as B-scans. */
  private static final double MIN_RASTER_ASPECT = 3.5;

  /** A strip of fewer rows is too narrow to be matched, so it can only be a raster. */
  private static final int MIN_STRIP_ROWS = 48;

  /** The geometry of a volume as it is first taken. */
  static FieldGeometry first(ProjectedVolume volume, FieldGeometry stated) {
    FieldGeometry shaped =
        stated.height() < MIN_STRIP_ROWS && mayBeSquare(volume, stated) ? square(stated) : stated;
    return !volume.isPlaced && volume.settings.values.direction == Direction.UP
        ? bottomUp(shaped)
        : shaped;
  }

  private static FieldGeometry bottomUp(FieldGeometry geometry) {
    return geometry.withLayout(geometry.statedAspect(), BScanRows.BOTTOM_UP);
  }

  private static boolean mayBeSquare(ProjectedVolume volume, FieldGeometry geometry) {
    return !volume.statesGap()
        && geometry.pixelAspect() == 1
        && geometry.width() >= MIN_RASTER_ASPECT * geometry.height();
  }

  private static FieldGeometry square(FieldGeometry geometry) {
    return geometry.withLayout(
        OptionalDouble.of((double) geometry.width() / geometry.height()), geometry.bScanRows());
  }

  /** The field taken this way, if it can be. */
  private Optional<LoadedField> of(LoadedField field) {
    ProjectedVolume volume = field.volume.orElse(null);
    FieldGeometry geometry = field.geometry;
    if (volume == null || this == WITHOUT_INFRARED) {
      return field.infrared.map(unused -> new LoadedField(field, geometry));
    }
    if ((this == SQUARE ? volume.isPlaced : volume.statesDirection())
        || (this != BOTTOM_UP && !mayBeSquare(volume, geometry))) {
      return Optional.empty();
    }
    FieldGeometry shaped = this == BOTTOM_UP ? geometry : square(geometry);
    return Optional.of(new LoadedField(field, this == SQUARE ? shaped : bottomUp(shaped)));
  }

  /**
   * The field that is trusted while none are joined: one that is no volume, else the volume with
   * the most B-scans. Between equals any will do, so their pixels decide and not their names.
   */
  static String anchor(FieldSet fields) {
    return Collections.min(
            FieldSet.without(fields.leftOut, fields.images),
            Comparator.comparing((LoadedField field) -> field.volume.isPresent())
                .thenComparing(field -> -field.geometry.height())
                .thenComparing(field -> field.volume.map(VolumeReading::pixelHash).orElse(0)))
        .name;
  }

  private static int pixelHash(ProjectedVolume volume) {
    return Arrays.hashCode((float[]) volume.enFace.picture().array(0));
  }

  /** The fields with those that are joined, or those that are not, taken this way. */
  Optional<FieldSet> revised(FieldSet fields, List<String> joined, boolean ofJoined) {
    List<LoadedField> apart = FieldSet.without(fields.leftOut, fields.images);
    apart.removeIf(field -> joined.contains(field.name));
    // If all that are apart can be taken this way, that has been tried, and comes to the same.
    if (apart.isEmpty() || (ofJoined && apart.stream().allMatch(field -> of(field).isPresent()))) {
      return Optional.empty();
    }
    List<LoadedField> images = new ArrayList<>(fields.images);
    images.replaceAll(
        field ->
            (ofJoined ? joined.contains(field.name) : apart.contains(field))
                ? of(field).orElse(field)
                : field);
    return fields.revisedTo(images);
  }
}
