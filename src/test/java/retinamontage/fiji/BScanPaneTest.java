package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.Point;
import java.awt.event.KeyEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import retinamontage.core.Progress;
import retinamontage.simulation.DeviceExports;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.surface.Point2;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.Review;

class BScanPaneTest extends ReviewDriver {
  private static final Pattern CAPTION = Pattern.compile("scan.vol: B-scan (\\d+), A-scan (\\d+)");

  @Test
  void pointingAtAMontageOrAFieldShowsTheBScanOfARasterStoredFromTheBottomUp() throws Exception {
    Scan scan = Scan.of(160, 80, 64).noisy(3, 1);
    Path volume = folder.resolve("scan.vol");
    Files.write(volume, DeviceExports.raster(SimulatedEye.load(), scan, 300).vol());
    List<ImageInput> inputs =
        List.of(ImageInput.of(Path.of("test-images/center.jpg")), ImageInput.of(volume));
    Review review =
        Review.of(
            ImageStitcher.stitch(inputs, MontageSettings.defaults(), Output.NONE, Progress.NONE),
            Output.NONE);
    OpenReview open = new OpenReview(review, new ResultWindows(true));
    SwingUtilities.invokeAndWait(
        () -> {
          window = new ReviewWindow(ReviewWindow.Queue.NONE);
          window.display(open);
          window.show();
        });

    press(KeyEvent.VK_V);
    ImageView montage = window.tabs().orElseThrow().pictures.view().orElseThrow();
    Point2 place =
        montage
            .port()
            .toView(review.mapper().orElseThrow().map(new Point2(40, 20), "scan.vol", "montage"));
    Point corner = montage.canvas.getLocationOnScreen();
    robot.mouseMove(corner.x + (int) Math.round(place.x), corner.y + (int) Math.round(place.y));
    await(() -> shows(80 - 20, 41));

    press(KeyEvent.VK_E);
    moveTo(views().name(0).equals("scan.vol") ? 0 : 1, new Point2(120, 70));
    await(() -> shows(80 - 70, 121));
    assertEquals(List.of(), Windows.openImages());
  }

  /** The pointer is only as exact as the screen's pixels. */
  private boolean shows(int slice, int aScan) {
    Matcher caption = CAPTION.matcher(window.tabs().orElseThrow().bScans.caption.getText());
    return caption.find()
        && Math.abs(Integer.parseInt(caption.group(1)) - slice) <= 1
        && Math.abs(Integer.parseInt(caption.group(2)) - aScan) <= 2;
  }
}
