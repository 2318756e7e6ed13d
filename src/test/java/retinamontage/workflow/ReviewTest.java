package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.eye.CameraKind;
import retinamontage.io.EditsFile;
import retinamontage.registration.Correspondence;
import retinamontage.registration.Edits;
import retinamontage.review.ReviewItem;
import retinamontage.review.ReviewPairs;
import retinamontage.simulation.ReviewSamples;
import retinamontage.surface.Point2;

class ReviewTest {
  private static final MontageSettings QUICK = MontageSettings.defaults().withScale(0.25);
  private static final List<Point2> SPOTS =
      List.of(new Point2(120, 300), new Point2(330, 180), new Point2(260, 600));

  @TempDir Path folder;

  /** The central and the left field, of which the left may have lost its vessels. */
  private Path eye(String name, boolean hazy) throws IOException {
    Path eye = Files.createDirectories(folder.resolve(name));
    Files.copy(Path.of("test-images/center.jpg"), eye.resolve("center.jpg"));
    ImagePlus left = new ImagePlus("test-images/left.jpg");
    IJ.saveAsTiff(hazy ? ReviewSamples.hazy(left) : left, eye.resolve("left.tif").toString());
    return eye;
  }

  private static Review refused(Path eye) {
    return Review.ofRefused(
            assertThrows(NoMatchException.class, () -> stitch(eye, QUICK, Output.NONE)))
        .orElseThrow();
  }

  private static MontageResult stitch(Path eye, MontageSettings settings, Output output) {
    return ImageStitcher.stitch(FieldFiles.inputs(List.of(eye)), settings, output, Progress.NONE);
  }

  private static void click(Review review, double noisePx) {
    Random random = new Random(1);
    for (Point2 spot : SPOTS) {
      Point2 noise = new Point2(random.nextGaussian(), random.nextGaussian()).times(noisePx);
      review.pairs("left.tif", "center.jpg").add(ReviewSamples.inLeft(spot).plus(noise), spot);
    }
  }

  private static double errorPx(Review review, Point2 spot) {
    return review
        .mapper()
        .orElseThrow()
        .map(spot, "center.jpg", "left.tif")
        .distanceTo(ReviewSamples.inLeft(spot));
  }

  private static Review open(Path results) {
    return Review.open(results, List.of(), null, Progress.NONE);
  }

  @Test
  void threeClicksPlaceARefusedFieldAndTheSavedEditsRepeatIt() throws IOException {
    Path eye = eye("eye", true);
    Review review = refused(eye);
    assertEquals(ReviewItem.State.LEFT_OUT, review.items().get(0).state());
    click(review, 0.5);
    review.undo();
    assertThrows(NoMatchException.class, () -> review.fit(Progress.NONE));
    review.redo();
    assertFalse(review.isSaved());
    Path out = folder.resolve("out");
    review.save(out, Progress.NONE);
    assertTrue(review.isSaved());
    assertEquals(0, errorPx(review, new Point2(200, 400)), 3);
    String table = Files.readString(out.resolve("correspondences.csv"));
    assertEquals(3, table.lines().filter(row -> row.contains(",edited,")).count());
    assertFalse(
        Files.readString(out.resolve("registration.json"))
            .contains(folder.getFileName().toString()));

    MontageSettings edited = QUICK.withEdits(out.resolve("edits.json"));
    stitch(eye, edited, Output.to(folder.resolve("again")));
    for (String file : List.of("registration.json", "montage.tif", "edits.json")) {
      assertEquals(
          -1, Files.mismatch(out.resolve(file), folder.resolve("again").resolve(file)), file);
    }
    Review reopened = open(out);
    assertEquals(List.of(), reopened.notes());
    assertEquals(3, reopened.pairs("center.jpg", "left.tif").list().size());

    assertRefused("holds the edits", () -> stitch(eye, QUICK, Output.to(out).withOverwrite(true)));
    Path other = eye("other", false);
    assertRefused("another image of that name", () -> stitch(other, edited, Output.NONE));
    assertRefused("left.tif", () -> Review.open(out, List.of(), other, Progress.NONE));
  }

  @Test
  void aLinkThatRestsOnClicksAloneIsNotCalledGood() throws IOException {
    Path eye = eye("eye", false);
    ImagePlus left = new ImagePlus("test-images/left.jpg");
    ImageProcessor pixels = left.getProcessor();
    Random noise = new Random(1);
    for (int i = 0; i < pixels.getPixelCount(); i++) {
      pixels.set(i, (pixels.get(i) & 0xf0f0f0) == 0 ? 0 : 0xc06040 + 0x010101 * noise.nextInt(8));
    }
    IJ.saveAsTiff(left, eye.resolve("left.tif").toString());
    Review review = refused(eye);
    click(review, 0.5);
    review.fit(Progress.NONE);
    ReviewItem link = review.items().get(0);
    assertEquals(ReviewItem.State.DOUBTFUL, link.state(), link.details());
    assertTrue(
        link.details().contains("3 pairs of landmarks alone, and may be off by"), link.details());
    for (int i = 0; i < SPOTS.size(); i++) {
      Point2 spot = SPOTS.get(i).plus(SPOTS.get((i + 1) % SPOTS.size())).times(0.5);
      review.pairs("left.tif", "center.jpg").add(ReviewSamples.inLeft(spot), spot);
    }
    review.fit(Progress.NONE);
    assertEquals(ReviewItem.State.PAIRS_ALONE, review.items().get(0).state());
  }

  @Test
  void thePixelsRefineSloppyPairsAndProposePartners() throws IOException {
    Review review = Review.of(stitch(eye("eye", false), QUICK, Output.NONE), Output.NONE);
    ReviewPairs pairs = review.pairs("center.jpg", "left.tif");
    assertEquals(ReviewItem.State.GOOD, review.items().get(0).state());
    List<Point2> crossings = pairs.list().stream().map(pair -> pair.a().pixel()).toList();
    pairs.setDropped(true);
    assertEquals(List.of(), pairs.list());
    assertThrows(NoMatchException.class, () -> review.fit(Progress.NONE));

    click(review, 2);
    double[] missesPx =
        crossings.stream()
            .flatMap(
                spot ->
                    pairs
                        .partnerByPixels(spot)
                        .map(ReviewSamples.inLeft(spot)::distanceTo)
                        .stream())
            .mapToDouble(miss -> miss)
            .toArray();
    assertTrue(missesPx.length > crossings.size() / 2, missesPx.length + " proposals");
    assertEquals(0, Arrays.stream(missesPx).max().orElseThrow(), 2);
    review.fit(Progress.NONE);
    SPOTS.forEach(spot -> assertEquals(0, errorPx(review, spot), 0.5));

    Correspondence detected = pairs.list().get(5);
    pairs.delete(detected);
    review.fit(Progress.NONE);
    assertTrue(
        pairs.list().stream()
            .allMatch(pair -> pair.a().pixel().distanceTo(detected.a().pixel()) > 10));
  }

  @Test
  void aPairRulesOnlyWhereThePixelsAreSilent() throws IOException {
    Path eye = eye("eye", false);
    Point2 blank = new Point2(220, 300);
    Point2 inLeft = ReviewSamples.inLeft(blank);
    ImagePlus left = new ImagePlus(eye.resolve("left.tif").toString());
    ImageProcessor smooth = ReviewSamples.hazy(left).getProcessor();
    smooth.setRoi((int) inLeft.x - 60, (int) inLeft.y - 60, 120, 120);
    left.getProcessor().insert(smooth.crop(), (int) inLeft.x - 60, (int) inLeft.y - 60);
    IJ.saveAsTiff(left, eye.resolve("left.tif").toString());
    Review review = Review.of(stitch(eye, QUICK, Output.NONE), Output.NONE);
    ReviewPairs pairs = review.pairs("center.jpg", "left.tif");
    Point2 clear =
        pairs.list().stream()
            .filter(pair -> pair.a().pixel().distanceTo(blank) > 180)
            .max(Comparator.comparingDouble(Correspondence::confidence))
            .orElseThrow()
            .a()
            .pixel();
    Point2 shift = new Point2(12, 0);
    pairs.add(blank, inLeft.plus(shift));
    pairs.add(clear, ReviewSamples.inLeft(clear).plus(shift));
    review.fit(Progress.NONE);

    assertEquals(
        0,
        review
            .mapper()
            .orElseThrow()
            .map(blank, "center.jpg", "left.tif")
            .distanceTo(inLeft.plus(shift)),
        2);
    assertEquals(0, errorPx(review, clear), 0.5);
    assertEquals(
        List.of(true, false),
        pairs.list().stream()
            .filter(Correspondence::isClicked)
            .map(Correspondence::agrees)
            .toList());
    assertEquals(ReviewItem.State.DOUBTFUL, review.items().get(0).state());
  }

  @Test
  void aBatchKeepsTheEditsOfAnEyeThatItCouldNotMatch() throws IOException {
    eye("study/p1", true);
    Path out = folder.resolve("out");
    assertEquals(0, fieldsUsed(QUICK));
    Review review = open(out.resolve("p1"));
    click(review, 0.5);
    review.save(out.resolve("p1"), Progress.NONE);
    FileTime saved = Files.getLastModifiedTime(out.resolve("p1/montage.tif"));
    assertEquals(2, fieldsUsed(QUICK));
    assertEquals(saved, Files.getLastModifiedTime(out.resolve("p1/montage.tif")));
    assertEquals(2, fieldsUsed(QUICK.withScale(0.2)));
    assertTrue(Files.exists(out.resolve("p1/edits.json")));
  }

  private double fieldsUsed(MontageSettings settings) {
    return BatchStitcher.of(folder.resolve("study"), settings, Output.to(folder.resolve("out")))
        .run(Progress.NONE)
        .table()
        .getValue("fields_used", 0);
  }

  @Test
  void aDroppedFieldIsLeftOutAndComesBack() throws IOException {
    Path eye = eye("eye", false);
    Files.copy(Path.of("test-images/top.jpg"), eye.resolve("top.jpg"));
    Review review = Review.of(stitch(eye, QUICK, Output.NONE), Output.NONE);
    review.pairs("top.jpg", "left.tif").setDropped(true);
    review.fit(Progress.NONE);
    assertEquals(2, review.montage().orElseThrow().registered.match.links().size());
    review.setDropped("top.jpg", true);
    assertRefused("Two images must stay", () -> review.setDropped("left.tif", true));
    assertThrows(
        CancellationException.class,
        () ->
            review.fit(
                (step, share) -> {
                  throw new CancellationException();
                }));
    assertFalse(review.isFitted());
    review.fit(Progress.NONE);
    assertEquals(Set.of("top.jpg"), review.montage().orElseThrow().leftOut().keySet());
    review.undo();
    assertFalse(review.isDropped("top.jpg") || review.isFitted());
  }

  @Test
  void aSeriesInAStackIsFoundAgainWithItsSettings() {
    ImageStack frames = new ImagePlus("test-images/center.jpg").getStack();
    frames.addSlice(new ImagePlus("test-images/left.jpg").getProcessor());
    Path stack = folder.resolve("visits.tif");
    IJ.saveAsTiff(new ImagePlus("visits", frames), stack.toString());
    MontageSettings shared =
        MontageSettings.defaults()
            .withOptics(
                Optics.defaults()
                    .withAxialLengthMm(26)
                    .withFieldOfViewDegrees(44)
                    .withCamera(CameraKind.FUNDUS))
            .withChannel(2)
            .withAnatomy(
                Anatomy.defaults()
                    .withFovea("visits.tif#1", new Point2(400.5, 390))
                    .withLaterality("OS"));
    Path out = folder.resolve("out");
    SeriesAligner.align(
        List.of(ImageInput.of(stack)),
        SeriesSettings.of(shared).withCrop(true),
        Output.to(out),
        Progress.NONE);
    Review review = open(out);
    assertEquals(List.of(), review.notes());
    assertEquals(26, review.mapper().orElseThrow().registration.eye().axialLengthMm);
    assertTrue(review.series().orElseThrow().stack(Progress.NONE).getWidth() < 800);
  }

  @Test
  void neitherANewSelectionNorTheImageItselfBecomesAMask() throws IOException {
    Path eye = eye("eye", false);
    ByteProcessor all = new ByteProcessor(800, 800);
    all.invert();
    Path mask = Files.createDirectory(folder.resolve("masks")).resolve("left.tif");
    IJ.saveAsTiff(new ImagePlus("mask", all), mask.toString());
    Path out = folder.resolve("out");
    ImageStitcher.stitch(
        List.of(
            ImageInput.of(eye.resolve("center.jpg")),
            ImageInput.of(eye.resolve("left.tif")).withMask(mask)),
        QUICK,
        Output.to(out),
        Progress.NONE);
    ImagePlus selected = new ImagePlus(eye.resolve("center.jpg").toString());
    selected.setRoi(100, 200, 400, 400);

    Review review = Review.open(out, List.of(ImageInput.of(selected)), null, Progress.NONE);

    assertTrue(review.image("center.jpg").getRoi().contains(650, 400));
    assertEquals(
        List.of(
            "The mask of left.tif was not found, so its whole field counts. To keep it, put left.tif beside the image and review again."),
        review.notes());
  }

  @Test
  void resultsWithoutSignaturesAreNotGivenOtherImagesOfTheSameNames() throws IOException {
    Path eye = eye("eye", false);
    Path out = folder.resolve("out");
    stitch(eye, QUICK, Output.to(out));
    withoutRun(out);
    ImagePlus other = new ImagePlus(eye.resolve("left.tif").toString());
    other.getProcessor().translate(0, 9);
    List<ImageInput> open = List.of(ImageInput.of(other));

    assertRefused("do not give the saved fit", () -> Review.open(out, open, null, Progress.NONE));
    Review review = Review.open(out, open, eye, Progress.NONE);
    assertEquals(2, review.notes().size());
    assertTrue(review.notes().get(0).contains("did not save area selections"));
    assertTrue(review.notes().get(1).contains("did not save a montage's channel"));
    assertEquals(Optional.empty(), review.folder());
    assertRefused("never replaced", () -> review.save(out, Progress.NONE));
    review.save(folder.resolve("again"), Progress.NONE);
    assertEquals(List.of(), review.notes());
  }

  @Test
  void anAreaSelectionThatOldResultsLackIsTakenFromTheOpenImage() throws IOException {
    Path eye = eye("eye", false);
    ImagePlus left = new ImagePlus(eye.resolve("left.tif").toString());
    left.setRoi(0, 150, 800, 650);
    List<ImageInput> inputs =
        List.of(ImageInput.of(eye.resolve("center.jpg")), ImageInput.of(left));
    Path out = folder.resolve("out");
    // A review of old results names their reference, which sets the direction of the link.
    ImageStitcher.stitch(inputs, QUICK.withReference("center.jpg"), Output.to(out), Progress.NONE);
    withoutRun(out);
    Files.delete(out.resolve("report.html"));

    Path again = folder.resolve("again");
    Review.open(out, inputs, null, Progress.NONE).save(again, Progress.NONE);
    assertEquals(
        -1,
        Files.mismatch(out.resolve("correspondences.csv"), again.resolve("correspondences.csv")));
  }

  @Test
  void aRefitSavesEditsThatRepeatIt() throws IOException {
    Path eye = eye("eye", false);
    MontageResult first = stitch(eye, QUICK, Output.NONE);
    List<Correspondence> rows = first.pairs();
    Correspondence deleted = rows.remove(0);
    rows.add(
        Edits.pair("center.jpg", SPOTS.get(0), "left.tif", ReviewSamples.inLeft(SPOTS.get(0))));
    Collections.shuffle(rows, new Random(1));
    Path out = folder.resolve("out");
    MontageResult second = ImageStitcher.refit(first, rows, Output.to(out), Progress.NONE);

    Edits edits = EditsFile.in(out).edits;
    assertEquals(List.of(1, 1), List.of(edits.added.size(), edits.deleted.size()));
    assertEquals(Optional.empty(), Edits.find(second.pairs(), deleted));
    assertEquals(second.messages(), open(out).montage().orElseThrow().messages());
  }

  /** Leaves what version 0.1 wrote, and returns the file as it was. */
  private static String withoutRun(Path results) throws IOException {
    Path file = results.resolve("registration.json");
    String whole = Files.readString(file);
    Files.writeString(file, whole.replace("\"run\":", "\"unknown\":"));
    Files.delete(results.resolve(".retina-montage/results/record"));
    return whole;
  }

  @Test
  void aMatchWithoutARecordKeepsItsChannelsMaskLandmarksAndFieldsOfView() throws IOException {
    Path eye = eye("eye", false);
    ByteProcessor lower = new ByteProcessor(800, 800);
    lower.setRoi(0, 150, 800, 650);
    lower.invert();
    IJ.saveAsTiff(new ImagePlus("mask", lower), eye.resolve("mask.tif").toString());
    List<Point2> spots = new ArrayList<>(SPOTS);
    spots.addAll(List.of(new Point2(100, 450), new Point2(350, 400), new Point2(220, 250)));
    Path out = folder.resolve("out");
    ImageMatcher.match(
        ImageInput.of(eye.resolve("center.jpg"))
            .withChannel(1)
            .withLandmarks(table("a.csv", spots.stream())),
        ImageInput.of(eye.resolve("left.tif"))
            .withChannel(2)
            .withMask(eye.resolve("mask.tif"))
            .withLandmarks(table("b.csv", spots.stream().map(ReviewSamples::inLeft))),
        MatchSettings.defaults()
            .withPaired(true)
            .withOptics(
                Optics.defaults().withFieldOfViewDegrees(45).withMovingFieldOfViewDegrees(47)),
        Output.to(out),
        Progress.NONE);
    String before = withoutRun(out);

    Review review = open(out);
    assertEquals(List.of(), review.notes());
    review.save(folder.resolve("again"), Progress.NONE);
    assertEquals(before, Files.readString(folder.resolve("again/registration.json")));
  }

  private Path table(String name, Stream<Point2> points) throws IOException {
    return Files.write(
        folder.resolve(name),
        points.map(point -> Math.round(point.x) + "," + Math.round(point.y)).toList());
  }

  @Test
  void theVolumesOfOneFileAreFoundAgain() throws IOException {
    Path both = folder.resolve("both.tif");
    ImageStack scans = new ImagePlus("test-images/oct/left.tif").getStack();
    ImageStack right = new ImagePlus("test-images/oct/right.tif").getStack();
    IntStream.rangeClosed(1, right.size()).forEach(i -> scans.addSlice(right.getProcessor(i)));
    ImagePlus two = new ImagePlus("both", scans);
    two.setDimensions(1, right.size(), 2);
    IJ.saveAsTiff(two, both.toString());
    Path out = folder.resolve("out");
    ImageStitcher.stitch(
        FieldFiles.inputs(List.of(both)),
        MontageSettings.defaults().withEnFace(EnFaceSettings.defaults().withSpacing("6x6mm")),
        Output.to(out),
        Progress.NONE);

    Review review = open(out);
    assertEquals(List.of("both.tif#1", "both.tif#2"), review.names());
    review.save(folder.resolve("again"), Progress.NONE);
    assertEquals(-1, Files.mismatch(out.resolve("volume.tif"), folder.resolve("again/volume.tif")));
  }

  @Test
  void bigWarpsLandmarksGoOutAndComeIn() throws IOException {
    Review review = refused(eye("eye", true));
    click(review, 0);
    ReviewPairs pairs = review.pairs("center.jpg", "left.tif");
    Path file = folder.resolve("landmarks.csv");
    pairs.saveBigWarp(file, () -> fail("There is nothing to replace"));
    assertTrue(
        Files.readString(file).lines().findFirst().orElseThrow().endsWith("\"120.0\",\"300.0\""));
    assertEquals(0, pairs.loadBigWarp(file));
    pairs.setDropped(true);
    pairs.saveBigWarp(file, () -> false);
    assertEquals(3, pairs.loadBigWarp(file));
    pairs.reversed().saveBigWarp(file, () -> true);
    assertTrue(Files.readString(file).startsWith("\"Pt-0\",\"true\",\"120.0\",\"300.0\""));
    assertEquals(SPOTS, pairs.list().stream().map(pair -> pair.a().pixel()).toList());
    Path plain = Files.writeString(folder.resolve("plain.csv"), "x,y\n1,2\n");
    assertRefused("holds no pairs", () -> pairs.loadBigWarp(plain));
    assertRefused("never replaced", () -> pairs.saveBigWarp(plain, () -> true));
  }

  private static void assertRefused(String cause, Executable work) {
    String message = assertThrows(InputException.class, work).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
