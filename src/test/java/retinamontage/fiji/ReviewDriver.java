package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import ij.ImagePlus;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.GraphicsEnvironment;
import java.awt.Point;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.surface.Point2;

/**
 * Drives a real review window with the mouse and keys. It needs a display, but no window manager.
 */
@Timeout(180)
abstract class ReviewDriver {
  @TempDir Path folder;
  Robot robot;
  ReviewWindow window;

  @BeforeEach
  void startRobot() throws AWTException {
    assumeFalse(GraphicsEnvironment.isHeadless(), "The window needs a display");
    robot = new Robot();
    robot.setAutoWaitForIdle(true);
  }

  @AfterEach
  void closeWindows() {
    Windows.openImages().forEach(ImagePlus::close);
    Stream.of(Window.getWindows()).forEach(Window::dispose);
  }

  LinkedViews views() {
    return window.tabs().orElseThrow().views;
  }

  void moveTo(int side, Point2 pixel) {
    window.frame.toFront();
    robot.waitForIdle();
    ImageView view = views().sides.get(side);
    Point corner = view.canvas.getLocationOnScreen();
    Point2 place = view.port().toView(pixel);
    robot.mouseMove(corner.x + (int) Math.round(place.x), corner.y + (int) Math.round(place.y));
  }

  void drag(int side, Point2 from, Point2 to) {
    moveTo(side, from);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    moveTo(side, to);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
  }

  void press(int... keys) {
    window.frame.requestFocus();
    await(window.frame::isFocused);
    // While it waited with a key down, a busy machine would repeat that key.
    robot.setAutoWaitForIdle(false);
    IntStream.of(keys).forEach(robot::keyPress);
    IntStream.of(keys).forEach(robot::keyRelease);
    robot.setAutoWaitForIdle(true);
    robot.waitForIdle();
  }

  void click(String label) {
    await(() -> dialogButton(label).isPresent());
    Component button = dialogButton(label).orElseThrow();
    // A dialog counts as showing before the display has mapped it, and could miss the mouse.
    SwingUtilities.invokeLater(((JButton) button)::doClick);
    await(() -> !button.isShowing());
  }

  private Optional<Component> dialogButton(String label) {
    return Stream.of(window.frame.getOwnedWindows())
        .flatMap(ReviewDriver::parts)
        .filter(
            part ->
                part.isShowing()
                    && part instanceof JButton button
                    && button.getText().equals(label))
        .findAny();
  }

  private static Stream<Component> parts(Component whole) {
    return whole instanceof Container container
        ? Stream.concat(
            Stream.of(whole), Stream.of(container.getComponents()).flatMap(ReviewDriver::parts))
        : Stream.of(whole);
  }

  void await(BooleanSupplier condition) {
    robot.waitForIdle();
    for (int waits = 0; !condition.getAsBoolean(); waits++) {
      assertTrue(waits < 600, "The window did not get there");
      robot.delay(50);
    }
  }
}
