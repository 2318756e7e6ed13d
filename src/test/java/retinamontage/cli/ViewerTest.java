package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.gui.PointRoi;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.report.Browser;
import retinamontage.surface.Point2;
import retinamontage.workflow.MeasureSettings;
import retinamontage.workflow.PointMapper;
import retinamontage.workflow.RetinaMeasurer;

/** The report's viewer in Chromium. Coloured dots in the inputs tell where it shows a pixel. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ViewerTest {
  private static final String SCRIPT =
      "b\"><img src=x onerror=window.ran=1><script>window.ran=1&amp;.png";
  private static final String ANATOMY = " --fovea a.png:420,400 --disc a.png:150,380";

  /** Green and blue on a.png, and magenta on the other field. Each is on one field alone. */
  private static final Point2 GREEN = new Point2(640, 240);

  private static final Point2 BLUE = new Point2(560, 660);
  private static final Point2 MAGENTA = new Point2(150, 400);

  private Path folder;
  private Browser browser;
  private Path opened;

  @BeforeAll
  void start(@TempDir Path temporary) throws IOException {
    browser = new Browser();
    folder = temporary;
    Path fields = Files.createDirectory(folder.resolve("fields"));
    BufferedImage center = ImageIO.read(new File("test-images/center.jpg"));
    BufferedImage left = ImageIO.read(new File("test-images/left.jpg"));
    ImageIO.write(turned(center), "png", folder.resolve("turned.png").toFile());
    dot(center, GREEN, Color.GREEN);
    dot(center, BLUE, Color.BLUE);
    dot(left, MAGENTA, Color.MAGENTA);
    ImageIO.write(center, "png", fields.resolve("a.png").toFile());
    ImageIO.write(left, "png", fields.resolve(SCRIPT).toFile());
    run("montage ~/fields -o ~/montage --field-of-view 45 --blending feather" + ANATOMY);
  }

  @AfterEach
  void nothingWasLoadedRunOrRefused() {
    assertEquals(List.of(opened.toUri().toString()), browser.requests());
    assertEquals(List.of(), browser.messages());
    assertFalse(browser.evaluate("'ran' in window").getAsBoolean());
  }

  @AfterAll
  void end() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void theGlobeTurnsAndZoomsByMouseFingersAndKeys() throws IOException {
    open("montage");
    Point2 start = placeOf(Color.BLUE);
    Point2 shift = new Point2(-70, -40);
    browser.drag(start, start.plus(shift));
    Point2 dragged = placeOf(Color.BLUE);
    assertEquals(0, dragged.distanceTo(start.plus(shift)), 8);

    double apart = apartPx();
    browser.wheel(dragged, -60);
    browser.await("true");
    assertEquals(1.2, apartPx() / apart, 0.03);
    assertEquals(0, placeOf(Color.BLUE).distanceTo(dragged), 2);

    browser.press("0");
    assertEquals(0, placeOf(Color.BLUE).distanceTo(start), 1);
    browser.press("ArrowRight");
    assertEquals(start.x - 60, placeOf(Color.BLUE).x, 8);

    apart = apartPx();
    Point2 middle = browser.middleOf(".retina");
    browser.touch("touchStart", middle.plus(new Point2(-100, 0)), middle.plus(new Point2(100, 0)));
    browser.touch("touchMove", middle.plus(new Point2(-115, 0)), middle.plus(new Point2(115, 0)));
    browser.touch("touchEnd");
    assertEquals(1.15, apartPx() / apart, 0.03);
    assertEquals("", browser.text(".measured"));
  }

  @Test
  void thePointerNamesTheFieldAndTwoClicksMeasureInEveryView() throws IOException {
    open("montage");
    browser.hover(placeOf(Color.MAGENTA));
    settle();
    assertEquals(SCRIPT, browser.text(".content"));
    assertAgreesWithMeasure("montage", "globe", "stereographic", "equal-area", "chart");

    browser.hover(placeOf(Color.GREEN));
    settle();
    ResultsTable green = measure("montage", GREEN);
    String position = browser.text(".position");
    assertEquals(green.getValue("fovea_distance_mm", 0), number(position, " mm"), 0.1);
    assertEquals(green.getValue("fovea_direction_deg", 0), number(position, "°"), 1.5);
    assertTrue(position.contains("superotemporal") && position.endsWith("2 o’clock"), position);
    assertEquals("a.png", browser.text(".content"));
  }

  @Test
  void aWideFieldPairMeasuresAlongTheRetinaAndComparesItsPictures() throws IOException {
    run(
        "match ~/fields/a.png ~/turned.png -o ~/wide --camera wide-field --field-of-view 190"
            + ANATOMY);
    open("wide");
    choose("one");
    assertAgreesWithMeasure("wide", "globe", "chart");

    // The dots are on the first picture alone, to the right of the middle.
    choose("swipe");
    assertEquals(Optional.empty(), find(shot(), Color.BLUE));
    Point2 middle = browser.middleOf(".retina");
    browser.drag(middle, middle.plus(new Point2(200, 0)));
    assertTrue(find(shot(), Color.BLUE).isPresent());
    choose("fade");
    assertEquals(Optional.empty(), find(shot(), Color.BLUE));
    browser.click(
        browser
            .middleOf("[name=share]")
            .minus(
                new Point2(
                    browser.evaluate("$('[name=share]').clientWidth").getAsDouble() / 2 - 2, 0)));
    assertTrue(find(shot(), Color.BLUE).isPresent());

    browser.click("label:has([value=flicker])");
    browser.hover(middle);
    browser.await("$('.content').innerText === 'turned.png'");
    browser.await("$('.content').innerText === 'a.png'");
  }

  @Test
  void aSeriesPlaysAndShowsItsChangeAndItsLesions() throws IOException {
    run(
        "align test-images/series/visit-1.jpg test-images/series/visit-2.jpg test-images/series/visit-3.jpg -o ~/series");
    open("series");
    browser.hover(browser.middleOf(".retina"));
    assertSwitches("Change");
    assertEquals("visit-3.jpg", browser.evaluate("$('[name=first]').value").getAsString());
    browser.click("label:has([value=play])");
    browser.hover(browser.middleOf(".retina"));
    for (String visit : List.of("visit-1.jpg", "visit-2.jpg", "visit-3.jpg")) {
      browser.await("$('.content').innerText === '" + visit + "'");
    }

    nothingWasLoadedRunOrRefused();
    Files.createDirectory(folder.resolve("growth"));
    run(
        "measure ~/series/registration.json test-images/series/lesions --series -o ~/growth/report.csv");
    open("growth");
    assertSwitches("Lesions", "Lesions of all");
  }

  @Test
  void eachOverlayDrawsSomething() throws IOException {
    open("montage");
    assertSwitches("Fields", "Matched landmarks", "Matched simplices", "ETDRS", "Error", "Sources");
  }

  @Test
  void volumesShowTheirScanLines() throws IOException {
    run("montage test-images/oct/left.tif test-images/oct/right.tif -o ~/oct");
    open("oct");
    assertSwitches("OCT scan lines");
  }

  @Test
  void withoutAScaleOrAFoveaNoneIsMadeUp() throws IOException {
    run("match ~/fields/a.png ~/turned.png -o ~/flat --camera flat");
    open("flat");
    choose("one");
    String measured = measureDots();
    assertTrue(measured.endsWith("px of a.png (no scale)"), measured);
    assertEquals(GREEN.distanceTo(BLUE), number(measured, " px"), 3);
    assertFalse(browser.text(".readout").matches("(?s).*\\d (mm|µm).*"));
    assertTrue(browser.evaluate("!$('[value^=ETDRS]')").getAsBoolean());
  }

  @Test
  void aDoubtsLinkFliesToItsPlace() throws IOException {
    Point2 place = mapper("montage").map(GREEN, "a.png", "montage");
    String link =
        "<a class=\"place\" href=\"#eye\" data-x=\""
            + place.x
            + "\" data-y=\""
            + place.y
            + "\">Show place 1</a>";
    String page = Files.readString(folder.resolve("montage/report.html"));
    Files.writeString(
        Files.createDirectory(folder.resolve("doubt")).resolve("report.html"),
        page.replace("<main>", "<main>" + link));
    emulate("screen", "no-preference");
    load("doubt");
    settle();
    browser.click("a.place");
    assertEquals(0, placeOf(Color.GREEN).distanceTo(browser.middleOf(".retina")), 2);
  }

  @Test
  @Timeout(120)
  void theViewIsSavedAsAPng() throws IOException, InterruptedException {
    open("montage");
    browser.devTools(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
    Point2 shown = placeOf(Color.BLUE).minus(browser.middleOf(".retina"));
    browser.click("[name=save]");
    Path file = folder.resolve("retina-globe.png");
    while (!Files.exists(file) || Files.size(file) == 0) {
      Thread.sleep(20);
    }
    BufferedImage saved = ImageIO.read(file.toFile());
    Point2 middle = new Point2(saved.getWidth(), saved.getHeight()).times(0.5);
    assertEquals(0, find(saved, Color.BLUE).orElseThrow().minus(middle).distanceTo(shown), 1.5);
  }

  @Test
  void inPrintAndWithoutScriptsOrWebGlThePictureStays() throws IOException {
    open("montage");
    assertFalse(browser.evaluate("$('#eye img').checkVisibility()").getAsBoolean());
    emulate("print", "reduce");
    assertShowsThePlainPicture();

    emulate("screen", "reduce");
    browser.devTools("Emulation.setScriptExecutionDisabled", Map.of("value", true));
    load("montage");
    browser.devTools("Emulation.setScriptExecutionDisabled", Map.of("value", false));
    assertShowsThePlainPicture();

    String noWebGl =
        browser
            .devTools(
                "Page.addScriptToEvaluateOnNewDocument",
                Map.of("source", "HTMLCanvasElement.prototype.getContext = () => null"))
            .get("identifier")
            .getAsString();
    load("montage");
    browser.devTools("Page.removeScriptToEvaluateOnNewDocument", Map.of("identifier", noWebGl));
    assertShowsThePlainPicture();
  }

  @Test
  void thePolicyRefusesAnyOtherScript() {
    open("montage");
    browser.evaluate(
        "document.body.append(Object.assign(document.createElement('script'), {text: 'window.ran = 1'}))");
    assertTrue(browser.messages().get(0).contains("Content Security Policy"));
  }

  private void assertShowsThePlainPicture() throws IOException {
    assertTrue(browser.evaluate("$('#eye img').checkVisibility()").getAsBoolean());
    assertFalse(browser.evaluate("$('.viewer').checkVisibility()").getAsBoolean());
    assertTrue(find(browser.screenshot(), Color.BLUE).isPresent());
  }

  private void assertAgreesWithMeasure(String result, String... views) throws IOException {
    double mm = measure(result, GREEN, BLUE).getValue("distance_mm", 0);
    for (String view : views) {
      choose(view);
      assertEquals(mm, number(measureDots(), " mm"), 0.01 * mm, view);
      browser.press("Escape");
    }
  }

  private String measureDots() throws IOException {
    BufferedImage shot = shot();
    browser.click(find(shot, Color.GREEN).orElseThrow());
    browser.click(find(shot, Color.BLUE).orElseThrow());
    settle();
    return browser.text(".measured");
  }

  private ResultsTable measure(String result, Point2... pixels) {
    PointRoi points = new PointRoi();
    Stream.of(pixels).forEach(pixel -> points.addPoint(pixel.x, pixel.y));
    return RetinaMeasurer.on(mapper(result), "a.png", MeasureSettings.defaults())
        .measure(List.of(points))
        .table();
  }

  /** Each overlay changes the retina's middle, where there is no key. */
  private void assertSwitches(String... overlays) throws IOException {
    for (String overlay : overlays) {
      String toggle = "$(`.overlays [value^='" + overlay + "']`).click()";
      browser.evaluate(toggle);
      int on = middleHash();
      browser.evaluate(toggle);
      assertNotEquals(on, middleHash(), overlay);
    }
  }

  private int middleHash() throws IOException {
    Point2 middle = browser.middleOf(".retina");
    return Arrays.hashCode(
        shot().getRGB((int) middle.x - 120, (int) middle.y - 120, 240, 240, null, 0, 240));
  }

  private PointMapper mapper(String result) {
    return PointMapper.read(folder.resolve(result).resolve("registration.json"));
  }

  private void run(String line) {
    Run run = Run.of(folder, line);
    assertEquals(0, run.status(), run.err());
  }

  private void open(String result) {
    emulate("screen", "reduce");
    load(result);
    settle();
  }

  private void load(String result) {
    opened = folder.resolve(result).resolve("report.html");
    browser.open(opened, 640, 700);
  }

  private void emulate(String medium, String motion) {
    browser.devTools(
        "Emulation.setEmulatedMedia",
        Map.of(
            "media",
            medium,
            "features",
            List.of(Map.of("name", "prefers-reduced-motion", "value", motion))));
  }

  private void settle() {
    browser.await("$('.viewer').ariaBusy === 'false'");
  }

  private void choose(String value) {
    browser.click("label:has([value=" + value + "])");
  }

  private BufferedImage shot() throws IOException {
    settle();
    return browser.screenshot();
  }

  private double apartPx() throws IOException {
    BufferedImage shot = shot();
    return find(shot, Color.GREEN).orElseThrow().distanceTo(find(shot, Color.BLUE).orElseThrow());
  }

  private Point2 placeOf(Color color) throws IOException {
    return find(shot(), color).orElseThrow();
  }

  /** The middle of the pixels of about that colour, from the picture's corner. */
  private static Optional<Point2> find(BufferedImage picture, Color color) {
    Point2 sum = Point2.ORIGIN;
    int count = 0;
    int width = picture.getWidth();
    int[] pixels = picture.getRGB(0, 0, width, picture.getHeight(), null, 0, width);
    for (int i = 0; i < pixels.length; i++) {
      // The two highest bits of each colour.
      if (((pixels[i] ^ color.getRGB()) & 0xc0c0c0) == 0) {
        sum = sum.plus(new Point2(i % width + 0.5, i / width + 0.5));
        count++;
      }
    }
    return count == 0 ? Optional.empty() : Optional.of(sum.times(1.0 / count));
  }

  private static double number(String text, String unit) {
    Matcher number = Pattern.compile("([\\d.]+)" + unit).matcher(text);
    assertTrue(number.find(), text);
    return Double.parseDouble(number.group(1));
  }

  private static void dot(BufferedImage image, Point2 pixel, Color color) {
    Graphics2D pen = image.createGraphics();
    pen.setColor(color);
    pen.fillRect((int) pixel.x - 14, (int) pixel.y - 14, 29, 29);
    pen.dispose();
  }

  private static BufferedImage turned(BufferedImage image) {
    BufferedImage turned = new BufferedImage(image.getWidth(), image.getHeight(), image.getType());
    Graphics2D pen = turned.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
    pen.rotate(0.1, image.getWidth() / 2.0, image.getHeight() / 2.0);
    pen.drawImage(image, 0, 0, null);
    pen.dispose();
    return turned;
  }
}
