package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.Progress;
import retinamontage.core.Version;
import retinamontage.io.roi.RoiFiles;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SmallFields;

class FirstScreenTest {
  private static final Optics STATED = Optics.defaults().withFieldOfViewDegrees(45);

  private static @TempDir Path fields;

  private @TempDir Path out;

  @BeforeAll
  static void writeFields() throws IOException {
    SmallFields.write(SimulatedEye.load(), 1, fields, "a.png", "b.png", "c.png", "d.png");
    Files.writeString(fields.resolve("broken.png"), "no image");
  }

  @Test
  void aCleanMontageSaysLittleAndRecordsTheVersion() throws IOException {
    MontageResult result = stitch(STATED, "a.png", "b.png", "c.png", "d.png");

    assertEquals(1, result.messages().size(), result.messages().toString());
    String verdict = result.messages().get(0).replace("micrometres", "\u00b5m");
    assertTrue(verdict.startsWith("All 4 fields are joined, to about "), verdict);
    assertTrue(verdict.endsWith(" at the weakest spot of any overlap."), verdict);
    ReportPage page = ReportPage.in(out);
    assertTrue(page.text().contains(verdict) && page.markup().contains("class=\"sound\""));
    assertTrue(page.text().split(" ").length <= 150, page.text());
    assertTrue(page.text().contains("Retina Montage " + Version.NUMBER));
    assertTrue(
        Files.readString(out.resolve("registration.json"))
            .contains("\"programVersion\": \"" + Version.NUMBER));
  }

  @Test
  void theFiguresAreThoseThatAreMeasured() throws IOException {
    MatchResult pair =
        ImageMatcher.match(
            input("a.png"),
            input("b.png"),
            MatchSettings.defaults().withOptics(STATED),
            Output.to(out.resolve("pair")),
            Progress.NONE);
    PointMapper montage = stitch(STATED, "a.png", "b.png").mapper();
    ResultsTable field =
        RetinaMeasurer.on(montage, "montage", MeasureSettings.defaults())
            .measure(RoiFiles.read(out.resolve("montage-outlines.zip")))
            .table();

    ReportPage ofPair = ReportPage.in(out.resolve("pair"));
    double fieldMm2 = field.getValue("area_mm2", 0);
    double sharedMm2 = ofPair.figure("Area shared");
    assertEquals(pair.quality().orElseThrow().overlapShare(), sharedMm2 / fieldMm2, 0.05);
    assertEquals(
        fieldMm2 + field.getValue("area_mm2", 1) - sharedMm2,
        ReportPage.in(out).figure("Area covered"),
        2);
    double errorUm = pair.quality().orElseThrow().errorPx() * field.getValue("center_pixel_um", 0);
    assertEquals(errorUm, ofPair.figure("Typical error"), 0.1 * errorUm);
  }

  @Test
  void whatAMaskHidesIsNoPartOfTheArea() throws IOException {
    BufferedImage field = ImageIO.read(fields.resolve("a.png").toFile());
    BufferedImage mask =
        new BufferedImage(field.getWidth(), field.getHeight(), BufferedImage.TYPE_BYTE_GRAY);
    Roi kept = new Roi(0, 0, field.getWidth(), field.getHeight() / 2);
    mask.createGraphics().fill(kept.getBounds());
    ImageIO.write(mask, "png", out.resolve("mask.png").toFile());

    Path whole = out.resolve("whole");
    Path masked = out.resolve("masked");
    assertEquals(
        statedOverLit(input("a.png"), whole),
        statedOverLit(input("a.png").withMask(out.resolve("mask.png")), masked),
        0.015);
    assertTrue(
        ReportPage.in(masked).figure("Area covered")
            < 0.9 * ReportPage.in(whole).figure("Area covered"));
  }

  /** The report's area over that of the montage's pixels, which end just short of the rim. */
  private double statedOverLit(ImageInput first, Path folder) throws IOException {
    PointMapper montage =
        ImageStitcher.stitch(
                List.of(first, input("b.png")),
                MontageSettings.defaults().withOptics(STATED),
                Output.to(folder),
                Progress.NONE)
            .mapper();
    ImageProcessor lit =
        IJ.openImage(folder.resolve("montage.tif").toString())
            .getProcessor()
            .convertToByteProcessor(false);
    lit.setThreshold(1, 255, ImageProcessor.NO_LUT_UPDATE);
    double litMm2 =
        RetinaMeasurer.on(montage, "montage", MeasureSettings.defaults())
            .measure(List.of(new ThresholdToSelection().convert(lit)))
            .table()
            .getValue("area_mm2", 0);
    return ReportPage.in(folder).figure("Area covered") / litMm2;
  }

  @Test
  void withoutAScaleNothingIsInMicrometres() throws IOException {
    MontageResult result = stitch(Optics.defaults(), "a.png", "b.png");

    assertTrue(result.messages().get(0).contains(" px where"), result.messages().toString());
    String text = ReportPage.in(out).text();
    assertFalse(text.contains("\u00b5m") || text.contains("mm\u00b2"), text);
  }

  @Test
  void aMissingFieldLimitsTheVerdict() throws IOException {
    Path folder = Files.createDirectory(out.resolve("in"));
    for (String name : List.of("a.png", "b.png", "broken.png")) {
      Files.copy(fields.resolve(name), folder.resolve(name));
    }
    ImageStitcher.stitch(
        FieldFiles.inputs(List.of(folder)),
        MontageSettings.defaults(),
        Output.to(out),
        Progress.NONE);

    ReportPage page = ReportPage.in(out);
    assertTrue(page.text().matches(".*Only 2 of 3 fields are joined.*Left out broken.png.*"));
    assertTrue(page.markup().contains("class=\"limited\""));
  }

  private MontageResult stitch(Optics optics, String... names) {
    return ImageStitcher.stitch(
        Arrays.stream(names).map(FirstScreenTest::input).toList(),
        MontageSettings.defaults().withOptics(optics),
        Output.to(out),
        Progress.NONE);
  }

  private static ImageInput input(String name) {
    return ImageInput.of(fields.resolve(name));
  }
}
