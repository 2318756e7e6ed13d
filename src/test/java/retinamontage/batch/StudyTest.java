package retinamontage.batch;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.CameraKind;
import retinamontage.io.Dates;
import retinamontage.io.image.DicomSample;
import retinamontage.io.image.MutatedFilesTest;
import retinamontage.io.image.StudyFile;
import retinamontage.option.Settings;
import retinamontage.simulation.Links;

/** Finding the eyes of a study, in folders and in manifests. */
class StudyTest {
  private static final int IMAGE_LATERALITY = 0x0020_0062;

  private static final String MANIFEST =
      """
      eye,file,landmarks,laterality,axial_length
      Zoë/1,in/a.jpg,a.roi,OD,23.5
      Zoë/1,in/b c.jpg,,OD,
      p2,in/d.jpg,,OS,25
      """;

  @TempDir Path folder;

  @Test
  void eyesAreFoundAtAnyDepthAndStrayFilesAreNot() throws IOException {
    touch("site/p1/v1/a.jpg site/p1/v1/b.TIF site/p1/v1/a.roi site/p1/v1/Thumbs.db p2/c.png");
    touch("p2/._c.png p2/c_thumb.png __MACOSX/p2/c.png .trash/d.jpg");
    touch("notes/read.txt out/p2/x.png old/p2/batch-state.json old/p2/batch-thumbnail.png");
    Links.create(folder.resolve("site/loop"), folder);
    assertEquals("p2=c.png; site/p1/v1=a.jpg b.TIF", describe(folder));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "p/1_OD.jpg p/2od.jpg p/OS1.jpg | p/OD:OD=1_OD.jpg 2od.jpg; p/OS:OS=OS1.jpg",
        "p/RE.jpg p/left-eye.jpg p/x.jpg | p=x.jpg; p/OD:OD=RE.jpg; p/OS:OS=left-eye.jpg",
        "p/L1.jpg p/L2.jpg p/R1.jpg | p/OD:OD=R1.jpg; p/OS:OS=L1.jpg L2.jpg",
        "p/center.jpg p/left.jpg p/right.jpg | p=center.jpg left.jpg right.jpg",
        "OS/v1/left.jpg OS/v1/right.jpg | OS/v1:OS=left.jpg right.jpg",
        "p/good.jpg p/photos.jpg p/re-take.jpg | p=good.jpg photos.jpg re-take.jpg",
        "p/OD.jpg p/macula.jpg | p:OD=OD.jpg macula.jpg",
        "Right/a.jpg Wright/a.jpg | Right:OD=a.jpg; Wright=a.jpg",
        "OD.jpg OS.jpg od/a.jpg | OD-2:OD=OD.jpg; OS:OS=OS.jpg; od:OD=a.jpg"
      })
  void namesKeepLeftAndRightApart(String files, String eyes) throws IOException {
    touch(files);
    assertEquals(eyes, describe(folder));
  }

  @Test
  void aHeaderGoesBeforeANameAndMustAgreeWithTheManifest() throws IOException {
    Files.write(folder.resolve("IM1"), dicom("L"));
    Files.write(folder.resolve("OS.dcm"), dicom("R"));
    assertEquals("OD:OD=OS.dcm; OS:OS=IM1", describe(folder));
    StudyEye eye = eyes(manifest("eye,file,side\np,IM1,R")).get(0);
    assertTrue(assertThrows(InputException.class, eye::check).getMessage().contains("says OS"));
  }

  @Test
  void oneNameInAManifestMayHoldBothEyesWithTheirOwnLengths() throws IOException {
    List<StudyEye> eyes = eyes(manifest("eye,file,side,AL\np,a.jpg,l,22\np,b.jpg,Right,26"));
    assertEquals("p/OD:OD=b.jpg; p/OS:OS=a.jpg", describe(eyes));
    assertEquals(26, eyes.get(0).axialLengthMm().orElseThrow());
    StudyEye twoLengths = eyes(manifest("eye,file,AL\np,a.jpg,22\np,b.jpg,26")).get(0);
    assertThrows(InputException.class, twoLengths::axialLengthMm);
  }

  @Test
  void aManifestNamesCamerasAndPassesOverDevices() throws IOException {
    StudyEye eye =
        eyes(manifest("eye,file,Camera\np,a.jpg,Wide field\np,b.jpg,flat\np,c.jpg,Topcon")).get(0);
    assertEquals(
        List.of("wide-field", "flat", "auto"),
        eye.files().stream()
            .map(file -> file.camera.map(CameraKind::label).orElse("auto"))
            .toList());
  }

  @Test
  void everyColumnOfAManifestThatIsNotUsedIsNamed() throws IOException {
    Path file = manifest("eye,file,IOLMaster AL,axial_len,,days\np,a.jpg,25.1,26,x,20");
    assertEquals(26, eyes(file).get(0).axialLengthMm().orElseThrow());
    String montages = Manifest.ofStudy(file, false).notes().toString();
    assertTrue(montages.contains("not used: \"IOLMaster AL\", number 5, \"days\"."), montages);
    String series = Manifest.ofEye(file, true).notes().toString();
    assertTrue(series.contains("not used: \"IOLMaster AL\", number 5."), series);
    assertEquals(List.of(), Manifest.ofStudy(manifest("eye,file\np,a.jpg"), false).notes());
  }

  @Test
  void withVolumesTheFolderAboveTheBScansIsTheEye() throws IOException {
    touch("p/macula/1.png p/macula/2.png p/disc/1.png p/notes/a.txt q/OD_disc/1.png out/p/1.png");
    Files.write(Files.createDirectory(folder.resolve("q/scan")).resolve("1.dcm"), dicom("L"));
    assertEquals("p=disc macula; q/OD:OD=OD_disc; q/OS:OS=scan", describe(eyes(folder, true)));
  }

  @Test
  void namesThatLookAlikeAreOneEye() throws IOException {
    Path manifest = manifest("eye,file\nZoë 1,a.jpg\nZoe\u0308\u00a01,b.jpg");
    assertEquals("Zoë 1=a.jpg b.jpg", describe(manifest));
  }

  static List<byte[]> savedForms() {
    String german = MANIFEST.replace(',', ';').replace("23.5", "23,5").replace("\n", "\r\n");
    String reordered =
        """
        Axial Length (mm),Notes,FILE NAME,Side,Eye ID,Landmarks
        25 mm,,in\\d.jpg,left,p2\\,NA
        NA,hazy,in\\b c.jpg,R,Zoë\\1,-
        "23,5",,in\\a.jpg,od,Zoë\\1,a.roi
        """;
    return List.of(
        MANIFEST.getBytes(UTF_8),
        MANIFEST.replace("23.5", "2.35E+01").getBytes(UTF_8),
        ("\ufeff" + MANIFEST).getBytes(UTF_8),
        MANIFEST.replace(',', '\t').getBytes(UTF_16),
        german.getBytes(Charset.forName("windows-1252")),
        ("My study\n\n" + MANIFEST.replace("\n", "\n,,,,\n")).getBytes(UTF_8),
        ("My study" + MANIFEST.substring(MANIFEST.indexOf('\n'))).getBytes(UTF_8),
        german.substring(german.indexOf('\n')).getBytes(UTF_8),
        reordered.getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void everyFormOfAManifestGivesTheSameStudy(byte[] content) throws IOException {
    List<StudyEye> eyes = eyes(Files.write(folder.resolve("m.csv"), content));
    assertEquals("Zoë/1:OD=a.jpg b c.jpg; p2:OS=d.jpg", describe(eyes));
    assertEquals(folder.resolve("in/a.jpg"), eyes.get(0).files().get(0).image());
    assertEquals(folder.resolve("a.roi"), eyes.get(0).files().get(0).landmarks());
    assertEquals(23.5, eyes.get(0).axialLengthMm().orElseThrow());
    assertEquals(25, eyes.get(1).axialLengthMm().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "eye,file | lists no images",
        "patient,photo~p,a.jpg | Give it a header",
        "eye,file~p, | line 2: the column file is empty",
        "eye,file~p,a.jpg~,b.jpg | line 3: the column eye is empty",
        "eye,file,side~p,a.jpg,both | Write OD or OS",
        "eye,file,axial length~p,a.jpg,long | in millimetres",
        "eye,file,image~p,a.jpg,b.jpg | mean the same",
        "eye,file~p,a.jpg~P,b.jpg | letter case",
        "patient,eye,file~1,OD,a.jpg~2,OD,b.jpg | only the side"
      })
  void anUnclearManifestIsRefused(String lines, String cause) throws IOException {
    Path manifest = manifest(lines.replace('~', '\n'));
    String message = assertThrows(InputException.class, () -> eyes(manifest)).getMessage();
    assertTrue(message.contains(cause) && message.contains("m.csv"), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"..", "../p", "p/../../q", "/p", "..\\p", "C:\\p", "\\\\host\\p", "."})
  void noNameLeadsOutOfTheOutputFolder(String name) throws IOException {
    Path manifest = manifest("eye,file\n" + name + ",a.jpg");
    String message = assertThrows(InputException.class, () -> eyes(manifest)).getMessage();
    assertTrue(message.contains("inside the output folder"), message);
  }

  @Test
  void norDoesALinkInTheOutputFolder() throws IOException {
    Path output = Files.createDirectory(folder.resolve("out"));
    Links.create(output.resolve("link"), folder);
    assertThrows(InputException.class, () -> EyeFolder.in(output, "link/p"));
    assertEquals(output.resolve("p/OD"), EyeFolder.in(output, "p/OD").path());
  }

  @Property(seed = "7", tries = 400, shrinking = ShrinkingMode.OFF)
  void aMutatedManifestIsReadOrRefused(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] original = savedForms().get(random.nextInt(savedForms().size()));
    Path manifest = Files.createTempFile("mutated", ".csv");
    Files.write(manifest, MutatedFilesTest.mutate(original, random));
    Path output = manifest.resolveSibling("out");
    try {
      for (StudyEye eye : assertTimeoutPreemptively(Duration.ofSeconds(30), () -> eyes(manifest))) {
        assertTrue(output.resolve(eye.name()).normalize().startsWith(output), eye.name());
      }
    } catch (InvalidPathException noNameOnWindows) {
      assertThrows(InputException.class, () -> EyeFolder.in(output, noNameOnWindows.getInput()));
    } catch (InputException refusal) {
      assertTrue(refusal.getMessage().contains(manifest.toString()), refusal.getMessage());
    } finally {
      Files.delete(manifest);
    }
  }

  private static byte[] dicom(String laterality) {
    return DicomSample.explicit().text(IMAGE_LATERALITY, "CS", laterality).deepFrames(1);
  }

  private void touch(String names) throws IOException {
    for (String name : names.split(" ")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "content");
    }
  }

  private Path manifest(String text) throws IOException {
    return Files.writeString(folder.resolve("m.csv"), text);
  }

  private static List<StudyEye> eyes(Path source) {
    return eyes(source, false);
  }

  private static List<StudyEye> eyes(Path source, boolean volumes) {
    Study study = Study.read(source, source.resolve("out"), volumes, Settings.NONE, Progress.NONE);
    return study.entryNames().stream().flatMap(name -> study.eyesOf(name).stream()).toList();
  }

  private static String describe(Path source) {
    return describe(eyes(source));
  }

  private static String describe(List<StudyEye> eyes) {
    return eyes.stream()
        .map(
            eye ->
                eye.name()
                    + (eye.laterality().isEmpty() ? "" : ":" + eye.laterality())
                    + eye.files().stream()
                        .map(StudyFile::name)
                        .collect(Collectors.joining(" ", "=", "")))
        .collect(Collectors.joining("; "));
  }

  @Test
  void aDateInNumbersGivesATimeOnlyIfItsYearIsFirst() throws IOException {
    Path file =
        manifest(
            "file,Visit ID,Exam date,Modality\na.png,M6,1970/1/3,FAF\nb.png,NA,19700104,\nc.png,,03/04/2021 10:15,-"
                + "\nd.png,,44259.427,\ne.png,,1970-01-02T00:01:00+01:00,");
    assertEquals(
        List.of("M6|FAF||172800.0", "|||259200.0", "||03/04/2021|NaN", "||44259|NaN", "|||86460.0"),
        Manifest.ofEye(file, false).onlyEye().files().stream()
            .map(
                row ->
                    String.join(
                        "|",
                        row.stated.visit,
                        row.stated.modality,
                        row.stated.ambiguousDate,
                        "" + row.timeSeconds.orElse(Double.NaN)))
            .toList());
  }

  @Test
  void aDateThatNamesItsMonthGivesATime() throws IOException {
    double day = Dates.of(2021, 3, 1);
    for (String date :
        List.of(
            "1 Mar 2021",
            "March 1, 2021",
            "01-MAR-2021",
            "01mar2021",
            "Mar. 1st, 2021",
            "2021-Mar-01")) {
      assertEquals(day, dated(date).timeSeconds.orElseThrow(), date);
      assertEquals("", dated(date).stated.ambiguousDate, date);
    }
    assertEquals(day + 5400, dated("1 March 2021 1:30").timeSeconds.orElseThrow());
    assertEquals(Dates.of(2021, 9, 22), dated("22 Sept 2021").timeSeconds.orElseThrow());
    for (String date :
        List.of("01-Mar-21", "March 2021", "Mar2021", "1 Mar", "1 Mar 2021 or 2022")) {
      assertTrue(dated(date).timeSeconds.isEmpty(), date);
      assertEquals(date, dated(date).stated.ambiguousDate);
    }
    String message = assertThrows(InputException.class, () -> dated("31 Feb 2021")).getMessage();
    assertTrue(message.contains("no day of the calendar"), message);
  }

  private StudyFile dated(String date) throws IOException {
    Path file = manifest("file,date\na.png,\"" + date + "\"");
    return Manifest.ofEye(file, false).onlyEye().files().get(0);
  }

  @Test
  void aTimeIsReadInTheNotationOfItsColumn() throws IOException {
    Path manifest =
        Files.writeString(
            folder.resolve("m.csv"), "file;minutes\na.png;0,5\nb.png;1.200\nc.png;2E+01\n");
    assertEquals(
        List.of(30.0, 72_000.0, 1200.0),
        Manifest.ofEye(manifest, true).onlyEye().files().stream()
            .map(file -> file.timeSeconds.orElseThrow())
            .toList());
  }
}
