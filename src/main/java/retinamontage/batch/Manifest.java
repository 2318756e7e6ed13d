package retinamontage.batch;

import static retinamontage.io.table.TableNumbers.quote;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.eye.CameraKind;
import retinamontage.io.image.Acquisition.Laterality;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.StudyFile;
import retinamontage.io.table.TextTable;
import retinamontage.io.table.TextTable.Row;

/** Reads a table with one row for each image of a study. Paths count from the table's folder. */
public final class Manifest {
  private static final Pattern LENGTH_MM =
      Pattern.compile("(?i)\\d++([.,]\\d*+)?(e[+-]?\\d\\d?)?\\h*+(mm)?");

  /** A drive, a hidden name such as "..", or a name that Windows would shorten to another. */
  private static final Pattern UNSAFE_FOLDER =
      Pattern.compile("(?s)|[A-Za-z]:.*|[. ].*|.* |.*\\p{Cc}.*");

  private final Path file;
  private final TextTable table;
  private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
  private final List<Row> rows;

  private final TimeColumns times;

  /** The images of a series, and of stated visits, keep the order of their rows. */
  private final boolean isOrdered;

  private Manifest(Path file, boolean series, Predicate<List<String>> isHeader) {
    this.file = file;
    table = TextTable.read(file, isHeader);
    isOrdered = series || Column.VISIT.indicesIn(table.header).length > 0;
    times = new TimeColumns(table, isOrdered);
    rows = new ArrayList<>(table.rows());
    if (table.header.isEmpty()) {
      dropTitles();
      guessColumns();
    } else {
      findColumns();
    }
  }

  static Manifest ofStudy(Path file, boolean series) {
    return new Manifest(
        file, series, cells -> namesFiles(cells) && Column.EYE.indicesIn(cells).length > 0);
  }

  /** The manifest of one montage or series, which needs no column for the eye. */
  public static Manifest ofEye(Path file, boolean series) {
    return new Manifest(file, series, Manifest::namesFiles);
  }

  /** The images of the one eye, in the order of their rows. */
  public StudyEye onlyEye() {
    if (rows.stream().map(row -> cell(row, Column.EYE)).distinct().count() != 1) {
      throw new InputException(
          file
              + " does not list the images of one eye. Give it a row for each, or run the study as a batch, with the series option to align it.");
    }
    List<StudyFile> files = Lists.map(rows, this::studyFile);
    Set<Laterality> sides = EnumSet.noneOf(Laterality.class);
    files.forEach(image -> image.laterality.ifPresent(sides::add));
    if (sides.size() > 1) {
      throw new InputException(
          file + " lists a left and a right eye. Keep the rows of one, or run it as a batch.");
    }
    return new StudyEye(StudyEye.ROOT_NAME, sides.stream().findFirst(), files, null);
  }

  /** A sentence on the columns that are not read, as one may hold what the user meant to state. */
  public List<String> notes() {
    List<String> header = table.header;
    String unused =
        IntStream.range(0, header.size())
            .filter(index -> !columns.containsValue(index))
            .filter(index -> !times.reads(index))
            .filter(index -> rows.stream().anyMatch(row -> !row.cell(index).isEmpty()))
            .mapToObj(
                index ->
                    header.get(index).isEmpty()
                        ? "number " + (index + 1)
                        : quote(header.get(index)))
            .collect(Collectors.joining(", "));
    return unused.isEmpty()
        ? Collections.emptyList()
        : Collections.singletonList(
            "Columns of "
                + file.getFileName()
                + " that are not used: "
                + unused
                + ". The headings that count are eye, file, landmarks, laterality, axial_length, camera, outlines, visit, modality, date and, in a series or beside visit, time.");
  }

  private static boolean namesFiles(List<String> cells) {
    return Column.FILE.indicesIn(cells).length > 0
        && cells.stream().noneMatch(ImageFiles::hasImageExtension);
  }

  private void findColumns() {
    for (Column column : Column.values()) {
      int[] indices = column.indicesIn(table.header);
      if (indices.length > 1 && column != Column.PERSON) {
        throw InputException.format(
            "%s has the columns %s and %s, which mean the same. Rename one of them.",
            file, quote(table.header.get(indices[0])), quote(table.header.get(indices[1])));
      }
      if (indices.length > 0) {
        columns.put(column, indices[0]);
      }
    }
  }

  private void dropTitles() {
    while (!rows.isEmpty() && rows.get(0).size() == 1) {
      rows.remove(0);
    }
  }

  /** Without a header the eye and the file come first, and the other columns show what they are. */
  private void guessColumns() {
    columns.put(Column.EYE, 0);
    columns.put(Column.FILE, 1);
    if (rows.isEmpty() || !namesImage(rows.get(0))) {
      throw noHeader();
    }
    for (Row row : rows) {
      for (int index = 2; index < row.size(); index++) {
        String cell = row.cell(index);
        if (!MissingValue.isIn(cell)) {
          Integer earlier = columns.put(columnOf(cell), index);
          if (earlier != null && earlier != index) {
            throw noHeader();
          }
        }
      }
    }
  }

  private boolean namesImage(Row row) {
    return ImageFiles.hasImageExtension(row.cell(1))
        || (!row.cell(1).isEmpty() && Files.exists(path(row, row.cell(1))));
  }

  private static Column columnOf(String cell) {
    if (LENGTH_MM.matcher(cell).matches()) {
      return Column.AXIAL_LENGTH;
    }
    return isSide(cell) ? Column.LATERALITY : Column.LANDMARKS;
  }

  private InputException noHeader() {
    return new InputException(
        file
            + " is neither a folder nor a clear manifest. Give it a header with the columns eye and"
            + " file and, if you have them, landmarks, laterality and axial_length"
            + (isOrdered ? ", and date or time." : "."));
  }

  /** The images of each eye, under the relative path that the eye's name stands for. */
  SortedMap<String, Supplier<List<StudyFile>>> entries() {
    if (rows.isEmpty()) {
      throw new InputException(file + " lists no images. Add a row for each.");
    }
    checkEyesTellPeopleApart();
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, List<StudyFile>> eyes = new TreeMap<>();
    for (Row row : rows) {
      String eye = eyeName(row);
      String spelling = spellings.computeIfAbsent(eye, same -> eye);
      if (!spelling.equals(eye)) {
        throw table.error(
            row,
            "the eye %s differs from %s in letter case only. Spell one eye alike, and name two"
                + " apart.",
            quote(eye),
            quote(spelling));
      }
      eyes.computeIfAbsent(eye, first -> new ArrayList<>()).add(studyFile(row));
    }
    SortedMap<String, Supplier<List<StudyFile>>> entries = new TreeMap<>();
    eyes.forEach(
        (eye, files) -> {
          if (!isOrdered
              && files.stream().allMatch(image -> image.stated.ambiguousDate.isEmpty())) {
            files.sort(Comparator.comparing(StudyFile::image));
          }
          entries.put(eye, () -> files);
        });
    return entries;
  }

  private void checkEyesTellPeopleApart() {
    if (rows.stream().allMatch(row -> isSide(cell(row, Column.EYE)))
        && rows.stream().map(row -> cell(row, Column.PERSON)).distinct().count() > 1) {
      throw new InputException(
          file
              + " lists several people, and its column eye holds only the side. Give each eye a name"
              + " of its own, such as P01/OD.");
    }
  }

  /** Names that look alike are one eye, however their accents and spaces are encoded. */
  private String eyeName(Row row) {
    String composed = Normalizer.normalize(required(row, Column.EYE), Normalizer.Form.NFC);
    String name = composed.replaceAll("\\p{Zs}", " ").replace('\\', '/').replaceFirst("/$", "");
    for (String folder : name.split("/", -1)) {
      if (UNSAFE_FOLDER.matcher(folder).matches()) {
        throw table.error(
            row,
            "the eye %s cannot name a folder inside the output folder. Use a name such as P01 or"
                + " P01/OD, with no part that starts with a dot.",
            quote(cell(row, Column.EYE)));
      }
    }
    return name;
  }

  private StudyFile studyFile(Row row) {
    String landmarks = cell(row, Column.LANDMARKS);
    return new StudyFile(
        path(row, required(row, Column.FILE)),
        MissingValue.isIn(landmarks) ? null : path(row, landmarks),
        laterality(row),
        axialLengthMm(row),
        "",
        camera(row),
        times.seconds(row),
        new StudyFile.Stated(
            MissingValue.toEmpty(cell(row, Column.VISIT)),
            MissingValue.toEmpty(cell(row, Column.MODALITY)),
            times.ambiguousDate(row)));
  }

  /** The file of outlines of each image that has one; empty where it is said to show no lesion. */
  Map<Path, Optional<Path>> outlines() {
    Map<Path, Optional<Path>> outlines = new HashMap<>();
    for (Row row : rows) {
      String cell = cell(row, Column.OUTLINES);
      if (!MissingValue.isIn(cell)) {
        outlines.put(
            path(row, required(row, Column.FILE)),
            cell.matches("(?i)no[\\h_-]*lesions?")
                ? Optional.empty()
                : Optional.of(path(row, cell)));
      }
    }
    return outlines;
  }

  private Optional<CameraKind> camera(Row row) {
    String cell = cell(row, Column.CAMERA);
    try {
      return CameraKind.labelled(cell.replaceFirst("(?i)^wide[ _]?field$", "wide-field"));
    } catch (InputException noKind) {
      // Studies have long had such a column for the device's name, which says nothing here.
      return Optional.empty();
    }
  }

  /** Backslashes separate folders on every system, since manifests travel from Windows. */
  private Path path(Row row, String text) {
    try {
      return file.resolveSibling(text.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw table.error(row, "%s is not a valid path. Correct it.", quote(text));
    }
  }

  private Optional<Laterality> laterality(Row row) {
    String cell = cell(row, Column.LATERALITY);
    if (MissingValue.isIn(cell)) {
      return Optional.empty();
    }
    if (!isSide(cell)) {
      throw table.error(
          row, "the laterality is %s. Write OD or OS, or leave it empty.", quote(cell));
    }
    return LateralityWords.ofLabel(cell.toUpperCase(Locale.ROOT));
  }

  private static boolean isSide(String cell) {
    return LateralityWords.isWord(cell.toUpperCase(Locale.ROOT));
  }

  /** No eye is a thousand millimetres long, so a comma always marks the decimals. */
  private OptionalDouble axialLengthMm(Row row) {
    String cell = cell(row, Column.AXIAL_LENGTH);
    if (MissingValue.isIn(cell)) {
      return OptionalDouble.empty();
    }
    if (!LENGTH_MM.matcher(cell).matches()) {
      throw table.error(
          row, "the axial length is %s. Give it in millimetres, or leave it empty.", quote(cell));
    }
    return OptionalDouble.of(Double.parseDouble(cell.replace(',', '.').replaceAll("[\\hmM]", "")));
  }

  private String required(Row row, Column column) {
    if (cell(row, column).isEmpty()) {
      String name = Choices.label(column);
      throw table.error(row, "the column %s is empty. Fill it in, or delete the row.", name);
    }
    return cell(row, column);
  }

  private String cell(Row row, Column column) {
    return row.cell(columns.getOrDefault(column, -1));
  }

  /** The columns of a manifest, and their headings when reduced to lower-case letters. */
  private enum Column {
    EYE("eye(id|name)?"),
    FILE("(image|imagefile|file)(name|path)?s?|path"),
    LANDMARKS("landmarks?(file|path)?"),
    LATERALITY("(image|eye)?(laterality|side)"),
    AXIAL_LENGTH("(axiallen(gth)?|axl|al)(mm|inmm)?"),
    CAMERA("camera"),
    VISIT("visit(id|name|label|no|number)?|timepoint"),
    MODALITY("modality"),
    OUTLINES("(lesion)?(outline|roi|mask|segmentation)s?(file|path)?"),
    /** Only serves to notice that the eye column alone does not tell the eyes apart. */
    PERSON("(patient|subject|participant)(id|name)?|id");

    private final Pattern heading;

    Column(String heading) {
      this.heading = Pattern.compile(heading);
    }

    /** The indices of the headings that name this column. */
    int[] indicesIn(List<String> header) {
      return IntStream.range(0, header.size())
          .filter(index -> isNamed(header.get(index)))
          .toArray();
    }

    private boolean isNamed(String cell) {
      return heading.matcher(cell.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "")).matches();
    }
  }
}
