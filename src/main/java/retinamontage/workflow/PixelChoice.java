package retinamontage.workflow;

import ij.gui.Roi;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.io.FieldMasks;
import retinamontage.io.SourceImage;
import retinamontage.landmarks.FieldMask;

/** Which of an image's pixels are searched for vessels: one channel, within an optional mask. */
final class PixelChoice {
  static final PixelChoice DEFAULT = new PixelChoice(OptionalInt.empty(), null);

  /** Counted from 1, as users do. */
  private final OptionalInt channel;

  private final @Nullable Path maskFile;

  private PixelChoice(OptionalInt channel, @Nullable Path maskFile) {
    this.channel = channel;
    this.maskFile = maskFile;
  }

  PixelChoice withChannel(int number) {
    return new PixelChoice(OptionalInt.of(number), maskFile);
  }

  PixelChoice withMask(Path file) {
    return new PixelChoice(channel, file);
  }

  boolean isDefault() {
    return !channel.isPresent() && maskFile == null;
  }

  @Nullable Path maskFile() {
    return maskFile;
  }

  /** The channel, counted from 0. */
  int channelOf(SourceImage image) {
    int count = image.picture().channelCount();
    // Of three colours, green shows the vessels best.
    int number = channel.orElse(count == 3 ? 2 : 1);
    if (number < 1 || number > count) {
      throw new InputException(
          image.name()
              + " has no channel "
              + number
              + ". Give "
              + (count == 1 ? "1 for this image." : "a number from 1 to " + count + "."));
    }
    return number - 1;
  }

  /** The field within the mask file, else within the image's own area selection. */
  FieldMask restrict(FieldMask field, SourceImage image) {
    if (maskFile != null) {
      return field.restrictedTo(FieldMasks.read(maskFile, image));
    }
    Roi area = image.area();
    return area == null
        ? field
        : field.restrictedTo(FieldMasks.within(Collections.singletonList(area), image.name()));
  }

  /** A selection restricts the field without having been named, so the user is told. */
  List<String> notes(SourceImage image, String name) {
    List<String> notes = new ArrayList<>();
    if (maskFile == null && image.area() != null) {
      notes.add("Only the pixels within the area selection of " + name + " count as its field.");
    }
    return notes;
  }

  /** Adds what was chosen to a record of settings, under keys with that prefix. */
  void record(String prefix, Map<String, Object> settings) {
    channel.ifPresent(number -> settings.put(prefix + "Channel", number));
    if (maskFile != null) {
      settings.put(prefix + "Mask", String.valueOf(maskFile.getFileName()));
    }
  }
}
