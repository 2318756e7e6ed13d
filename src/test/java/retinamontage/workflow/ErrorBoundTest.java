package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.Progress;
import retinamontage.io.roi.RoiWriter;
import retinamontage.registration.Correspondence;
import retinamontage.surface.Point2;

/** The bound, the doubts and the counts, on a photograph against a copy with a displaced region. */
class ErrorBoundTest {
  private static final ImagePlus PHOTO = IJ.openImage("test-images/center.jpg");

  private Point2 middle = new Point2(430, 360);

  private double sigmaPx = 50;
  private double heightPx = 18;

  /** How far the lowest third is torn off. */
  private double jumpPx;

  @TempDir Path folder;

  @Test
  void aVisibleDisplacementIsFollowed() {
    middle = new Point2(290, 260);
    sigmaPx = 70;
    heightPx = 28;
    PointMapper mapper = match(ImageInput.of(PHOTO), 0).mapper();
    assertEquals(0, mapper.map(middle, "bent", "center.jpg").distanceTo(truth(middle)), 1);
    assertEquals(List.of(), mapper.doubts());
  }

  @Test
  void aHiddenDisplacementIsFlaggedAndTheBoundIsStored() throws IOException {
    PointMapper fresh = match(ImageInput.of(PHOTO), 130).mapper();
    PointMapper read = PointMapper.read(folder.resolve("registration.json"));
    List<Point2> points = scattered(400);
    double[] boundsPx = read.errorsPx(points, "bent", "center.jpg");
    assertArrayEquals(fresh.errorsPx(points, "bent", "center.jpg"), boundsPx, 1e-3);
    int off = 0;
    int tight = 0;
    for (int i = 0; i < points.size(); i++) {
      double errorPx =
          read.map(points.get(i), "bent", "center.jpg").distanceTo(truth(points.get(i)));
      off += errorPx > 3 ? 1 : 0;
      tight += boundsPx[i] < 1.5 ? 1 : 0;
      assertTrue(errorPx < 3 || boundsPx[i] > errorPx / 2, points.get(i).toString());
    }
    ReportPage page = ReportPage.in(folder);
    assertEquals(0, page.places().get(0).distanceTo(middle), 60);
    assertTrue(
        page.text().matches(".*(unverified|to \\d{3} .m at the weakest).*Images used.*"),
        page.text());
    assertTrue(off > 10 && tight > points.size() / 2, off + " off, " + tight + " tight");
    assertEquals(
        Double.POSITIVE_INFINITY,
        read.errorsPx(List.of(new Point2(-2000, 0)), "bent", "montage")[0]);
    ResultsTable sizes =
        RetinaMeasurer.on(read, "bent", MeasureSettings.defaults())
            .measure(List.of(new OvalRoi(270, 200, 320, 320), new OvalRoi(200, 540, 20, 20)))
            .table();
    assertEquals("true", sizes.getStringValue("beyond_evidence", 0));
    assertEquals("false", sizes.getStringValue("beyond_evidence", 1));
  }

  @Test
  void aSteepDisplacementOfFaintDetailIsFollowed() {
    middle = new Point2(400, 400);
    sigmaPx = 40;
    heightPx = 22;
    PointMapper mapper = match(ImageInput.of(PHOTO), 0).mapper();
    assertEquals(0, mapper.map(middle, "bent", "center.jpg").distanceTo(truth(middle)), 2);
  }

  @Test
  void aLesionRingedByVesselsIsBoundedAndCastsNoDoubt() {
    heightPx = 0;
    PointMapper mapper = match(ImageInput.of(PHOTO), 130).mapper();
    assertEquals(List.of(), mapper.doubts());
    double boundPx = mapper.errorsPx(List.of(middle), "bent", "center.jpg")[0];
    assertTrue(boundPx > 3 && boundPx < 20, boundPx + " px");
  }

  @Test
  void aTornImageIsDoubtfulEverywhere() throws IOException {
    sigmaPx = 150;
    jumpPx = 45;
    MatchResult result = match(ImageInput.of(PHOTO), 0);
    assertTrue(result.messages().get(result.messages().size() - 1).contains("DOUBTFUL"));
    assertEquals(result.doubts(), PointMapper.read(folder.resolve("registration.json")).doubts());
    String page = Files.readString(folder.resolve("report.html"));
    assertTrue(page.substring(0, page.indexOf("<figure")).contains("is doubtful"));
    assertTrue(ReportPage.in(folder).places().get(1).y > 480, "The doubt leads to the tear");
  }

  @Test
  void aFileWithoutBoundsPromisesNothing() {
    PointMapper old =
        PointMapper.read(Path.of("src/test/resources/retinamontage/io/registration-1.json"));
    assertFalse(old.hasErrorBounds());
    assertEquals(
        Double.POSITIVE_INFINITY, old.errorsPx(List.of(middle), old.names().get(0), "montage")[0]);
  }

  @Test
  void carriedLandmarksAreNoPairsUntilTheyAreEdited() throws IOException {
    ImageInput marked =
        ImageInput.of(PHOTO).withLandmarks(List.of(RoiWriter.pointRoi(scattered(30))));
    MontageResult result =
        ImageStitcher.stitch(
            List.of(marked, bent(0)), MontageSettings.defaults(), Output.to(folder), Progress.NONE);
    List<Correspondence> rows = result.pairs();
    List<Correspondence> carried = rows.stream().filter(Correspondence::isCarried).toList();
    assertEquals(30, carried.size());
    assertTrue(carried.stream().allMatch(row -> Double.isNaN(row.residualPx())));
    assertTrue(
        Files.readString(folder.resolve("report.html"))
            .contains(">" + (rows.size() - 30) + " matched pairs"));

    Correspondence first = carried.get(0);
    rows.set(rows.indexOf(first), first.edited(first.a(), first.b(), 0));
    Collections.shuffle(rows, new Random(1));
    MontageResult fitted = ImageStitcher.refit(result, rows, Output.NONE, Progress.NONE);
    List<String> sources = fitted.pairs().stream().map(Correspondence::source).toList();
    assertEquals(30, Collections.frequency(sources, "carried"));
    assertEquals(1, Collections.frequency(sources, "edited"));
    assertTrue(fitted.mapper().errorsPx(List.of(new Point2(250, 500)), "bent", "montage")[0] < 10);
  }

  private MatchResult match(ImageInput fixed, double hiddenPx) {
    return ImageMatcher.match(
        fixed,
        bent(hiddenPx),
        MatchSettings.defaults().withOptics(Optics.defaults().withFieldOfViewDegrees(45)),
        Output.to(folder),
        Progress.NONE);
  }

  private Point2 truth(Point2 inBent) {
    double bump = heightPx * Math.exp(-Math.pow(inBent.distanceTo(middle) / sigmaPx, 2) / 2);
    Point2 turn = new Point2(middle.y - inBent.y, inBent.x - middle.x).times(0.03);
    return inBent
        .plus(turn)
        .plus(new Point2(9 + 0.8 * bump, -6 + 0.6 * bump))
        .plus(new Point2(0.6, -0.8).times(inBent.y > 520 ? jumpPx : 0));
  }

  /** The displaced copy, with nothing but shading left within a radius of the middle. */
  private ImageInput bent(double hiddenPx) {
    ImageProcessor source = PHOTO.getProcessor().toFloat(1, null);
    ImageProcessor shading = source.resize(12, 12, true);
    ImageProcessor bent = source.duplicate();
    for (int y = 0; y < bent.getHeight(); y++) {
      for (int x = 0; x < bent.getWidth(); x++) {
        Point2 from = truth(new Point2(x, y));
        double shown =
            Math.max(0, Math.min(1, (middle.distanceTo(new Point2(x, y)) - hiddenPx) / 20 + 1));
        double scale = 12.0 / bent.getWidth();
        double flat = shading.getInterpolatedValue(x * scale - 0.5, y * scale - 0.5);
        shown = source.getInterpolatedValue(from.x, from.y) < 3 ? 1 : shown;
        bent.setf(
            x,
            y,
            (float) (shown * source.getInterpolatedValue(from.x, from.y) + (1 - shown) * flat));
      }
    }
    return ImageInput.of(new ImagePlus("bent", bent));
  }

  private static List<Point2> scattered(int count) {
    Random random = new Random(count);
    List<Point2> points = new ArrayList<>();
    while (points.size() < count) {
      points.add(new Point2(170 + 460 * random.nextDouble(), 170 + 460 * random.nextDouble()));
    }
    return points;
  }
}
