package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.awt.event.KeyEvent;
import java.awt.event.WindowEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.io.EditsFile;
import retinamontage.review.ReviewPairs;
import retinamontage.simulation.ReviewSamples;
import retinamontage.surface.Point2;
import retinamontage.workflow.FieldFiles;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.Review;

class ReviewWindowTest extends ReviewDriver {
  private static final List<Point2> SPOTS =
      List.of(new Point2(120, 300), new Point2(330, 180), new Point2(260, 600));

  @Test
  void aRefusedFieldIsPlacedSavedAndFoundAgain() throws Exception {
    Path out = folder.resolve("out");
    Review review = refused(out);
    open(review);
    ReviewPairs pairs = review.pairs("center.jpg", "left.tif");

    for (Point2 spot : SPOTS) {
      drag(0, spot, spot);
      drag(1, ReviewSamples.inLeft(spot), ReviewSamples.inLeft(spot));
    }
    await(() -> pairs.list().size() == 3);
    Point2 clicked = pairs.list().get(2).a().pixel();
    assertEquals(0, clicked.distanceTo(SPOTS.get(2)), 2);

    drag(0, clicked, clicked.plus(new Point2(60, 0)));
    await(() -> Math.abs(pairs.list().get(2).a().pixel().x - clicked.x - 60) < 3);
    press(KeyEvent.VK_CONTROL, KeyEvent.VK_Z);
    await(() -> pairs.list().get(2).a().pixel().equals(clicked));

    press(KeyEvent.VK_F);
    await(() -> review.isFitted() && window.isIdle());
    Point2 between = new Point2(200, 400);
    assertEquals(
        0,
        review
            .mapper()
            .orElseThrow()
            .map(between, "center.jpg", "left.tif")
            .distanceTo(ReviewSamples.inLeft(between)),
        4);
    assertEquals(List.of(), Windows.openImages(), "A new window would take the next key");
    press(KeyEvent.VK_CONTROL, KeyEvent.VK_S);
    await(() -> review.isSaved() && window.isIdle());
    assertEquals(3, EditsFile.in(out).edits.added.size());
    press(KeyEvent.VK_CONTROL, KeyEvent.VK_O);
    await(() -> WindowManager.getImage("Montage") != null && window.isIdle());
    ImagePlus montage = WindowManager.getImage("Montage");

    // The other view follows the wheel, and Enter takes the partner that a click brings up there.
    double zoom = views().sides.get(1).port().zoom;
    moveTo(0, between);
    robot.mouseWheel(-4);
    await(() -> views().sides.get(1).port().zoom > 2 * zoom);
    drag(0, between, between);
    press(KeyEvent.VK_ENTER);
    await(() -> pairs.list().size() == 4);

    press(KeyEvent.VK_CONTROL, KeyEvent.VK_W);
    click("Keep editing");
    assertTrue(window.frame.isShowing());
    SwingUtilities.invokeLater(
        () ->
            window.frame.dispatchEvent(new WindowEvent(window.frame, WindowEvent.WINDOW_CLOSING)));
    click("Save");
    await(() -> !window.frame.isDisplayable());
    assertEquals(
        List.of(montage), Windows.openImages(), "The second fit is in the first one's window");
    assertEquals(
        review.montage().orElseThrow().montage().orElseThrow().getStatistics().mean,
        montage.getStatistics().mean);
    montage.close();

    reopenAndDeleteAPair(out);
    closeAndSaveDuringWork();
    assertEquals(3, EditsFile.in(out).edits.added.size());
  }

  private void reopenAndDeleteAPair(Path out) throws Exception {
    Review reopened = Review.open(out, List.of(), null, Progress.NONE);
    open(reopened);
    press(KeyEvent.VK_E);
    await(() -> views().sides.get(0).canvas.isShowing());
    assertEquals(4, views().editing().listed().size());
    Point2 end = PairEditing.end(views().editing().listed().get(0), 0);
    drag(0, end, end);
    press(KeyEvent.VK_DELETE);
    await(() -> views().editing().listed().size() == 3 && !reopened.isSaved());
  }

  /** The work lasts until the prompt has been answered. */
  private void closeAndSaveDuringWork() throws Exception {
    Semaphore answered = new Semaphore(0);
    SwingUtilities.invokeAndWait(
        () -> window.work.start(progress -> answered.acquireUninterruptibly(), () -> {}));
    press(KeyEvent.VK_CONTROL, KeyEvent.VK_W);
    click("Save");
    answered.release();
    await(() -> !window.frame.isDisplayable());
  }

  private Review refused(Path out) throws IOException {
    Path eye = Files.createDirectory(folder.resolve("eye"));
    Files.copy(Path.of("test-images/center.jpg"), eye.resolve("center.jpg"));
    IJ.saveAsTiff(
        ReviewSamples.hazy(new ImagePlus("test-images/left.jpg")),
        eye.resolve("left.tif").toString());
    return Review.ofRefused(
            assertThrows(
                NoMatchException.class,
                () ->
                    ImageStitcher.stitch(
                        FieldFiles.inputs(List.of(eye)),
                        MontageSettings.defaults().withScale(0.5),
                        Output.to(out),
                        Progress.NONE)))
        .orElseThrow();
  }

  private void open(Review review) throws Exception {
    OpenReview opened = new OpenReview(review, new ResultWindows(true));
    SwingUtilities.invokeAndWait(
        () -> {
          window = new ReviewWindow(ReviewWindow.Queue.NONE);
          window.display(opened);
          window.show();
        });
    await(window.frame::isShowing);
  }
}
