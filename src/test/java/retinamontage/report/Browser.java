package retinamontage.report;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import retinamontage.surface.Point2;

/** A headless Chromium without a network, driven through the WebDriver protocol. */
public final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final String STARTED = "started successfully on port ";

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process driver;
  private String address;

  /** Skips the test where {@code chromedriver} is not on the path. */
  public Browser() throws IOException {
    Optional<Path> program =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "chromedriver"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(program.isPresent(), "chromedriver is not installed");
    driver =
        new ProcessBuilder(program.get().toString(), "--port=0")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      BufferedReader lines = driver.inputReader();
      String line = lines.lines().filter(text -> text.contains(STARTED)).findFirst().orElseThrow();
      address = "http://127.0.0.1:" + line.replaceAll("\\D", "") + "/session";
      JsonElement session = post("", Map.of("capabilities", Map.of("alwaysMatch", capabilities())));
      address += "/" + session.getAsJsonObject().get("sessionId").getAsString();
    } catch (RuntimeException e) {
      driver.destroy();
      throw e;
    }
  }

  private static Map<String, Object> capabilities() {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--use-angle=swiftshader",
                "--enable-unsafe-swiftshader",
                "--disable-gpu-compositing",
                "--disable-accelerated-2d-canvas",
                "--disable-dev-shm-usage",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--hide-scrollbars"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium has no sandbox for root, and refuses to start unless told so.
      flags.add("--no-sandbox");
    }
    return Map.of(
        "goog:chromeOptions", Map.of("args", flags),
        "goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"),
        "timeouts", Map.of("script", PATIENCE.toMillis() / 2));
  }

  /** Opens a file in a window of that size, and forgets the earlier requests and messages. */
  public void open(Path page, int width, int height) {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    post("/url", Map.of("url", "about:blank"));
    requests();
    messages();
    post("/url", Map.of("url", page.toUri().toString()));
  }

  /** The value of an expression, which may be a promise. {@code $} finds an element. */
  public JsonElement evaluate(String expression) {
    String script =
        "const $ = (selector) => document.querySelector(selector); return " + expression;
    return post("/execute/sync", Map.of("script", script, "args", List.of()));
  }

  /** Returns at the first frame at which the expression is true. */
  public void await(String condition) {
    evaluate(
        "new Promise((done) => { const poll = () => ("
            + condition
            + ") ? done(true) : requestAnimationFrame(poll); requestAnimationFrame(poll); })");
  }

  public String text(String selector) {
    return evaluate("$(`" + selector + "`).innerText").getAsString();
  }

  /** The middle of an element, in the window's pixels. */
  public Point2 middleOf(String selector) {
    JsonObject box =
        evaluate("$(`" + selector + "`).getBoundingClientRect().toJSON()").getAsJsonObject();
    return new Point2(
        box.get("x").getAsDouble() + box.get("width").getAsDouble() / 2,
        box.get("y").getAsDouble() + box.get("height").getAsDouble() / 2);
  }

  public void click(String selector) {
    click(middleOf(selector));
  }

  public void click(Point2 point) {
    drag(point, point);
  }

  public void hover(Point2 point) {
    mouse("mouseMoved", point, "none");
  }

  public void drag(Point2 from, Point2 to) {
    hover(from);
    mouse("mousePressed", from, "left");
    mouse("mouseMoved", to, "left");
    mouse("mouseReleased", to, "left");
  }

  private void mouse(String type, Point2 point, String button) {
    devTools(
        "Input.dispatchMouseEvent",
        Map.of("type", type, "x", point.x, "y", point.y, "button", button, "clickCount", 1));
  }

  public void wheel(Point2 point, double downPx) {
    devTools(
        "Input.dispatchMouseEvent",
        Map.of("type", "mouseWheel", "x", point.x, "y", point.y, "deltaX", 0, "deltaY", downPx));
  }

  /** Sends a touchStart, touchMove or touchEnd, with the fingers that are then down. */
  public void touch(String type, Point2... fingers) {
    List<?> points = Stream.of(fingers).map(at -> Map.of("x", at.x, "y", at.y)).toList();
    devTools("Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", points));
  }

  /** Presses a key by its name, such as ArrowLeft. */
  public void press(String key) {
    devTools("Input.dispatchKeyEvent", Map.of("type", "keyDown", "key", key));
    devTools("Input.dispatchKeyEvent", Map.of("type", "keyUp", "key", key));
  }

  public BufferedImage screenshot() throws IOException {
    String png =
        devTools("Page.captureScreenshot", Map.of("optimizeForSpeed", true))
            .get("data")
            .getAsString();
    return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(png)));
  }

  /** The addresses that were asked for since the last call, but for those that hold their data. */
  public List<String> requests() {
    return log("performance")
        .map(entry -> JsonParser.parseString(entry).getAsJsonObject().getAsJsonObject("message"))
        .filter(event -> event.get("method").getAsString().equals("Network.requestWillBeSent"))
        .map(
            event ->
                event.getAsJsonObject("params").getAsJsonObject("request").get("url").getAsString())
        .filter(url -> !url.startsWith("data:"))
        .toList();
  }

  /** Likewise the console's errors, which include all that the page's policy has refused. */
  public List<String> messages() {
    // Without a graphics card, the driver remarks on its own speed.
    return log("browser").filter(message -> !message.contains("GL Driver Message")).toList();
  }

  private Stream<String> log(String type) {
    return post("/se/log", Map.of("type", type)).getAsJsonArray().asList().stream()
        .map(entry -> entry.getAsJsonObject().get("message").getAsString());
  }

  public JsonObject devTools(String command, Map<String, ?> parameters) {
    return post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters))
        .getAsJsonObject();
  }

  private JsonElement post(String path, Object body) {
    return send(
        path,
        HttpRequest.newBuilder()
            .POST(HttpRequest.BodyPublishers.ofString(new Gson().toJson(body))));
  }

  private JsonElement send(String path, HttpRequest.Builder request) {
    try {
      HttpResponse<String> response =
          client.send(
              request.uri(URI.create(address + path)).timeout(PATIENCE).build(),
              HttpResponse.BodyHandlers.ofString());
      if (response.statusCode() != 200) {
        throw new IllegalStateException(path + ": " + response.body());
      }
      return JsonParser.parseString(response.body()).getAsJsonObject().get("value");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    try {
      send("", HttpRequest.newBuilder().DELETE());
    } finally {
      driver.destroy();
    }
  }
}
