package retinamontage.io.image;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds the places of an open stack's B-scans, which ImageJ shows in the order of the file. */
final class StackPattern {
  private StackPattern() {}

  static ScanPattern of(ImagePlus stack, Slices slices) {
    List<Map<DicomTag, String>> headers = new ArrayList<>();
    for (int slice = 1; slice <= stack.getStackSize(); slice++) {
      String label = String.valueOf(stack.getStack().getSliceLabel(slice));
      if (!label.contains("0020,0032")) {
        return ofFile(stack, slices);
      }
      // A stack that was imported from a series has each file's header as the slice's label.
      headers.add(AcquisitionReader.dicomValues(label));
    }
    ScanPattern labelled =
        headers.size() == slices.count ? DicomPlaces.of(headers) : ScanPattern.UNKNOWN;
    return labelled.paths.isEmpty() ? ofFile(stack, slices) : labelled;
  }

  private static ScanPattern ofFile(ImagePlus stack, Slices shown) {
    return ImagePluses.fromFile(stack, ".*", file -> ifUnchanged(file, shown))
        .orElse(ScanPattern.UNKNOWN);
  }

  /** A stack that the user has reversed, flipped or cropped since is taken as it is shown. */
  private static ScanPattern ifUnchanged(Path file, Slices shown) {
    try (Slices saved = ImageFiles.open(file)) {
      if (saved.count != shown.count
          || !Objects.deepEquals(saved.read(0).array(0), shown.read(0).array(0))) {
        return ScanPattern.UNKNOWN;
      }
      ScanPattern pattern = saved.pattern();
      return pattern.infrared().map(image -> pattern.withInfrared(() -> image)).orElse(pattern);
    }
  }
}
