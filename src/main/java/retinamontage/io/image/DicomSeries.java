package retinamontage.io.image;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import retinamontage.core.InputException;
import retinamontage.io.FilePaths;
import retinamontage.io.InputFile;

/**
 * A folder of DICOM files as a volume: a B-scan in each, or all in one, and perhaps the fundus
 * image that they refer to. Their headers order them, whatever their names.
 */
final class DicomSeries {
  private final Path folder;
  private final Map<Path, List<Map<DicomTag, String>>> scans = new LinkedHashMap<>();
  private final Map<Path, String> photographs = new LinkedHashMap<>();

  private DicomSeries(Path folder) {
    this.folder = folder;
  }

  /** The volume, if all the files are DICOM. They come in the order of their names. */
  static Optional<Slices> open(Path folder, List<Path> files) {
    DicomSeries series = new DicomSeries(folder);
    for (Path path : files) {
      if (!InputFile.decode(path, series::add)) {
        return Optional.empty();
      }
    }
    return Optional.of(series.open());
  }

  private boolean add(InputFile file) throws IOException {
    SliceDecoder decoder = ImageFormats.open(file);
    if (!(decoder instanceof DicomSlices)) {
      return false;
    }
    DicomSlices dicom = (DicomSlices) decoder;
    if (dicom.header.isPhotography()) {
      photographs.put(file.path(), dicom.header.values(0).getOrDefault(DicomTag.SOP_INSTANCE, ""));
    } else {
      scans.put(file.path(), dicom.frames());
    }
    return true;
  }

  private Slices open() {
    if (scans.isEmpty()) {
      throw InputException.format(
          "%s holds photographs, and no B-scans. %s", folder, BScanOrder.ADVICE);
    }
    List<Path> files = new ArrayList<>(scans.keySet());
    boolean numbered = files.stream().mapToLong(this::number).distinct().count() == files.size();
    if (numbered) {
      files.sort(Comparator.comparingLong(this::number));
    }
    List<Map<DicomTag, String>> frames = new ArrayList<>();
    files.forEach(file -> frames.addAll(frames(file)));
    if (files.size() > 1 && frames.size() > files.size()) {
      throw InputException.format(
          "%s holds several scans, as some of its DICOM files have many frames. Name the files"
              + " themselves, without the volumes option.",
          folder);
    }
    ScanPattern pattern = withInfrared(DicomPlaces.of(frames), frames.get(0));
    if (pattern.paths.isEmpty() && numbered) {
      checkSteps(files);
    } else if (pattern.paths.isEmpty()) {
      BScanFolder.checkNames(folder, files);
    }
    Slices slices =
        files.size() == 1 ? ImageFiles.open(files.get(0)) : BScanFolder.open(folder, files);
    return slices.with(
        slices.first.named(FilePaths.name(folder.toAbsolutePath().normalize())),
        slices::read,
        pattern);
  }

  private List<Map<DicomTag, String>> frames(Path file) {
    return Objects.requireNonNull(scans.get(file));
  }

  private long number(Path file) {
    return (long) Arrays.stream(DicomTag.INSTANCE_NUMBER.numbers(frames(file).get(0))).sum();
  }

  private void checkSteps(List<Path> files) {
    for (int i = 2; i < files.size(); i++) {
      if (number(files.get(i)) - number(files.get(i - 1))
          != number(files.get(1)) - number(files.get(0))) {
        throw InputException.format(
            "%s has a gap in its instance numbers near %s, and no positions. Give all B-scans of one volume.",
            folder, files.get(i - 1).getFileName());
      }
    }
  }

  private ScanPattern withInfrared(ScanPattern pattern, Map<DicomTag, String> frame) {
    ScanPattern joined = pattern;
    for (Map.Entry<Path, String> photograph : photographs.entrySet()) {
      if (!photograph.getValue().equals(frame.get(DicomTag.REFERENCED_INSTANCE))) {
        throw InputException.format(
            "%s is a photograph to which the B-scans beside it do not refer. Keep only the files of one volume in the folder.",
            photograph.getKey());
      }
      if (DicomPlaces.areLocations(pattern, frame)) {
        joined = pattern.withInfrared(() -> ImageFiles.read(photograph.getKey()));
      }
    }
    return joined;
  }
}
