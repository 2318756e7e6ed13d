package retinamontage.field;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.batch.Manifest;
import retinamontage.io.Dates;
import retinamontage.io.DurationUnit;
import retinamontage.io.image.DicomSample;
import retinamontage.io.image.ImageSamples;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.Capture;
import retinamontage.simulation.DeviceExports;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;

class VisitsTest {
  private static final Settings SERIES = Settings.NONE.with(Options.SERIES, true);

  @TempDir Path folder;

  /** Each case has file names, and then each one's visit and elapsed days. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a.jpg b.jpg; 1:NaN 1:NaN
          b_2022-03-01.jpg a_20210301.jpg c_2021.3.1_x.jpg; 2:365 1:0 1:0
          IMG_20210301120000.jpg IMG_20210311_0915.jpg; 1:0 2:10
          x_19800312_20210301.jpg x_19800312_20210311.jpg; 1:0 2:10
          x_19800312_a.jpg x_19800312_20210301.jpg; 1:NaN 1:NaN
          20210301_saved20240101.jpg 20220301_saved20240101.jpg; 1:0 2:365
          20110101.jpg 20110102.jpg 20110105.jpg; 1:NaN 1:NaN 1:NaN
          2019_01_01.jpg 2019_01_02.jpg 2019_02_01.jpg 2019_02_02.jpg; 1:NaN 1:NaN 1:NaN 1:NaN
          20110101.jpg 20110102.jpg 20110201.jpg; 1:0 2:1 3:31
          20110101_091500.jpg 20110102_091500.jpg; 1:0 2:1
          2010_1_1.jpg 2010_2_1.jpg; 1:NaN 1:NaN
          1.2.840.2005.1.12.dcm 1.2.840.2005.3.20.dcm; 1:NaN 1:NaN
          P01_1_2048.png P01_2_2048.png 7-1-1920.png 7-2-1920.png; 1:NaN 1:NaN 1:NaN 1:NaN
          P01_01_2021-03-04.png P01_02_2021-03-04.png P01_01_2021_04_04.png; 1:0 1:0 2:31
          1_OCT_2021-03-04.png 2_OCT_2021-03-04.png 1_octa_2021.png; 1:NaN 1:NaN 1:NaN
          17MAR2021/a_12.03.1956.jpg 17MAR2021/b_12.03.1956.jpg 3.4.2022/a_12.03.1956.jpg; 1:NaN 1:NaN 2:NaN
          2021-03-01/colour/a.jpg 2021-03-01/fa/a.jpg 2021-03-04/a.jpg; 1:0 1:0 2:3
          born-1980-03-12/a_2021-03-01.jpg born-1980-03-12/b.jpg; 1:NaN 1:NaN
          a.jpg b_2021-03-02.jpg c_2021-03-01.jpg; 3:NaN 2:1 1:0
          20211301.jpg 20211302.jpg 120210301.jpg 120210302.jpg; 1:NaN 1:NaN 1:NaN 1:NaN
          a_03-04-2021_10_12.jpg b_03-04-2021_10_13.jpg c_05-Mar-2021.jpg; 1:NaN 1:NaN 2:NaN
          """)
  void namesTellTheVisitsAndTheirTimes(String names, String expected) {
    assertEquals(expected, grouped(named(names), Settings.NONE));
  }

  @Test
  void anAmbiguousDateAndAnUndatedFieldAreNamed() {
    String notes =
        visits(named("a_03-04-2021.jpg b_04-05-2021.jpg c.jpg"), Settings.NONE).notes().toString();
    assertTrue(notes.contains("a_03-04-2021.jpg, b_04-05-2021.jpg is ambiguous"), notes);
    assertTrue(notes.contains("Nothing tells the visit of c.jpg"), notes);
    notes = visits(named("20110101.jpg 20110102.jpg"), Settings.NONE).notes().toString();
    assertTrue(notes.contains("not taken for dates"), notes);
  }

  @Test
  void aLabelThatMayTellADayIsNotShown() {
    for (String date : List.of("17Mar21", "17-Mar", "March 17", "3/17", "17.03.", "44272")) {
      assertEquals("", Visit.UNKNOWN.named(date).label);
    }
    for (String label : List.of("Month 12", "Week 104", "1.5 years", "decline")) {
      assertEquals(label, Visit.UNKNOWN.named(label).label);
    }
  }

  @Test
  void heidelbergsFilesAndTiffsTellTheirDates() throws IOException {
    DeviceExports device = DeviceExports.raster(SimulatedEye.load(), Scan.of(24, 4, 40), 20);
    // 2021-03-01 at noon, in tenths of microseconds from 1601.
    ByteBuffer vol = ByteBuffer.wrap(device.vol()).order(ByteOrder.LITTLE_ENDIAN);
    Files.write(folder.resolve("a.vol"), vol.putLong(88, 132_590_736_000_000_000L).array());
    Files.write(folder.resolve("cleared.vol"), device.vol());
    Path xml = device.xml(folder);
    String date =
        "<StudyDate><Date><Year>2021</Year><Month>3</Month><Day>11</Day></Date></StudyDate>";
    Files.writeString(xml, Files.readString(xml).replace("<Study>", "<Study>" + date));
    Files.write(folder.resolve("c.tif"), tiffTakenAt("2021:03:21 06:00:00"));

    assertArrayEquals(
        new double[] {0.5, Double.NaN, 10, 20.25},
        named("a.vol cleared.vol export.xml c.tif").stream()
            .mapToDouble(input -> input.origin.exam().seconds - Dates.of(2021, 3, 1))
            .map(seconds -> seconds / DurationUnit.DAY.seconds)
            .toArray());
  }

  /** A little-endian TIFF of one pixel, whose EXIF directory has that original date. */
  private static byte[] tiffTakenAt(String stamp) {
    ByteBuffer file = ByteBuffer.allocate(136).order(ByteOrder.LITTLE_ENDIAN);
    file.put("II*\0".getBytes(StandardCharsets.ISO_8859_1)).putInt(8).putShort((short) 7);
    int[][] tags = {{256, 1}, {257, 1}, {258, 8}, {262, 1}, {273, 0}, {279, 1}, {0x8769, 98}};
    for (int[] tag : tags) {
      file.putShort((short) tag[0]).putShort((short) 4).putInt(1).putInt(tag[1]);
    }
    file.putInt(0).putShort((short) 1).putInt(0x0002_9003).putInt(20).putInt(116).putInt(0);
    return file.put(stamp.getBytes(StandardCharsets.ISO_8859_1)).array();
  }

  @Test
  void whatIsStatedGoesBeforeDates() {
    List<Source> inputs = named("a_2021-03-01.jpg b_2021-03-03.jpg c_2020-03-01.jpg");
    assertEquals("1:365 1:367 1:0", grouped(inputs, Settings.NONE.with(Options.ONE_VISIT, true)));
    List<Source> stated =
        List.of(
            inputs.get(0).at(Visit.UNKNOWN.named("Month 12")),
            inputs.get(1).at(Visit.UNKNOWN.named("month_12.")),
            inputs.get(2).at(Visit.UNKNOWN.named("1 March 2020")));
    assertEquals("2:365 2:367 1:0", grouped(stated, Settings.NONE));
    Visits visits = visits(stated, SERIES);
    assertFalse(visits.areFrames);
    assertEquals(
        List.of("Month 12", "Month 12", "1"),
        stated.stream().map(input -> visits.of(input).visitName()).toList());
  }

  @Test
  void aVisitThatIsCalledByItsDateHasThatTime() throws IOException {
    Path file = Files.writeString(folder.resolve("m.csv"), "file,visit\na.png,1 Mar 2021");
    Source image = Source.of(Manifest.ofEye(file, true).onlyEye().files().get(0), true);
    assertEquals(Dates.of(2021, 3, 1), image.visit().seconds);
  }

  @Test
  void aKeptVisitWithoutALabelTakesTheStatedOne() {
    List<Source> inputs =
        named("BL M6").stream()
            .map(input -> input.at(Visit.UNKNOWN.named(input.origin.name)))
            .toList();
    Visits visits =
        new Visits(inputs, Map.of(inputs.get(0).origin, Capture.UNKNOWN), Settings.NONE);
    assertEquals(
        List.of("BL", "M6"), inputs.stream().map(input -> visits.of(input).visitName()).toList());
  }

  @Test
  void framesStayFramesAndTakeTimesOnlyFromSeveralDays() {
    assertEquals("1:NaN 2:NaN", grouped(named("2021-03-01_1.tif 2021-03-01_2.tif"), SERIES));
    assertEquals(
        "1:2 2:0 3:0", grouped(named("2021-03-03.tif 2021-03-01_1.tif 2021-03-01_2.tif"), SERIES));
    List<Source> oneVisit =
        named("a.tif b.tif").stream()
            .map(input -> input.at(Visit.UNKNOWN.named("baseline")))
            .toList();
    assertTrue(visits(oneVisit, SERIES).areFrames);
  }

  @Test
  void headersTellTheVisitAcrossMidnight() throws IOException {
    byte[] dicom =
        DicomSample.explicit()
            .text(0x0008_0008, "CS", "ORIGINAL\\PRIMARY\\\\ICG")
            .text(0x0008_0020, "DA", "20210302")
            .text(0x0008_002A, "DT", "20210302001000")
            .deepFrames(1);
    Files.write(folder.resolve("b.dcm"), dicom);
    Files.write(folder.resolve("a.jpg"), takenAt("2021:03:01 23:50:00"));
    Files.write(folder.resolve("c.jpg"), takenAt("2021:03:11 23:50:00"));
    List<Source> inputs = named("c.jpg b.dcm a.jpg");
    assertEquals("2:10 1:0 1:0", grouped(inputs, Settings.NONE));
    assertEquals(20 * 60, visits(inputs, Settings.NONE).of(inputs.get(1)).elapsedSeconds);
    assertEquals("ICG", inputs.get(1).origin.exam().modality);
  }

  @Test
  void aClockThatNeverRanYieldsToTheNames() throws IOException {
    Files.write(folder.resolve("2021-03-01.jpg"), takenAt("2000:01:01 00:00:00"));
    Files.write(folder.resolve("2021-03-05.jpg"), takenAt("2000:01:01 00:00:00"));
    assertEquals("1:0 2:4", grouped(named("2021-03-01.jpg 2021-03-05.jpg"), Settings.NONE));
  }

  /** A JPEG whose EXIF directory has that original date. */
  private static byte[] takenAt(String stamp) {
    byte[] jpeg = ImageSamples.jpeg();
    ByteBuffer file = ByteBuffer.allocate(jpeg.length + 74);
    file.put(jpeg, 0, 2).putShort((short) 0xffe1).putShort((short) 72);
    file.put("Exif\0\0MM\0*".getBytes(StandardCharsets.ISO_8859_1)).putInt(8);
    file.putShort((short) 1).putInt(0x8769_0004).putInt(1).putInt(26).putInt(0);
    file.putShort((short) 1).putInt(0x9003_0002).putInt(20).putInt(44).putInt(0);
    file.put((stamp + "\0").getBytes(StandardCharsets.ISO_8859_1));
    return file.put(jpeg, 2, jpeg.length - 2).array();
  }

  private List<Source> named(String names) {
    return Stream.of(names.split(" ", -1))
        .map(name -> new Source(new Origin(folder.resolve(name), Optional.empty())))
        .toList();
  }

  private static Visits visits(List<Source> inputs, Settings settings) {
    return new Visits(inputs, Map.of(), settings);
  }

  private static String grouped(List<Source> inputs, Settings settings) {
    return inputs.stream()
        .map(visits(inputs, settings)::of)
        .map(
            capture ->
                capture.visit
                    + ":"
                    + String.format(
                        Locale.ROOT, "%.0f", capture.elapsedSeconds / DurationUnit.DAY.seconds))
        .collect(Collectors.joining(" "));
  }
}
