package retinamontage.io.image;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.nio.file.InvalidPathException;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;

/** Finds the places of an open stack's B-scans, which ImageJ shows in the order of the file. */
final class StackPattern {
  private StackPattern() {}

  static ScanPattern of(ImagePlus stack, Slices slices) {
    List<Map<DicomTag, String>> headers = new ArrayList<>();
    for (int slice = 1; slice <= stack.getStackSize(); slice++) {
      String label = String.valueOf(stack.getStack().getSliceLabel(slice));
      if (!label.contains("0020,0032")) {
        return ofFile(stack.getOriginalFileInfo(), slices);
      }
      // A stack that was imported from a series has each file's header as the slice's label.
      headers.add(AcquisitionReader.dicomValues(label));
    }
    ScanPattern labelled =
        headers.size() == slices.count() ? DicomPlaces.of(headers) : ScanPattern.UNKNOWN;
    return labelled.paths().isEmpty() ? ofFile(stack.getOriginalFileInfo(), slices) : labelled;
  }

  /** A stack that the user has reversed, flipped or cropped since is taken as it is shown. */
  private static ScanPattern ofFile(@Nullable FileInfo origin, Slices shown) {
    if (origin == null || origin.directory == null || origin.fileName == null) {
      return ScanPattern.UNKNOWN;
    }
    try (Slices saved = ImageFiles.open(Paths.get(origin.directory, origin.fileName))) {
      if (saved.count() != shown.count()
          || !Objects.deepEquals(saved.read(0).array(0), shown.read(0).array(0))) {
        return ScanPattern.UNKNOWN;
      }
      ScanPattern pattern = saved.pattern();
      return pattern.infrared().map(image -> pattern.withInfrared(() -> image)).orElse(pattern);
    } catch (InputException | InvalidPathException movedOrOfAnotherKind) {
      return ScanPattern.UNKNOWN;
    }
  }
}
