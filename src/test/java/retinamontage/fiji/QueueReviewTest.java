package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Component;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import retinamontage.batch.Batch;
import retinamontage.batch.SignOff.State;
import retinamontage.batch.StudyQueue;
import retinamontage.core.Progress;
import retinamontage.io.Destination;
import retinamontage.io.EditsFile;
import retinamontage.option.Settings;
import retinamontage.registration.BrushStroke;
import retinamontage.simulation.SampleStudy;
import retinamontage.surface.Point2;
import retinamontage.workflow.Review;

class QueueReviewTest extends ReviewDriver {
  private QueueReview queue;

  @Test
  void eachEyeIsSignedOffWithOneKeyAndEditsAreSavedWithIt() throws Exception {
    Path study = folder.resolve("study");
    Path out = folder.resolve("out");
    SampleStudy.addEye(study, "P1", "left.jpg");
    SampleStudy.addEye(study, "P2", "top.jpg");
    SampleStudy.addHazyEye(study, "P3");
    Batch.of(study, Settings.NONE, Destination.to(out)).whole(Progress.NONE);
    StudyQueue eyes = StudyQueue.in(out).orElseThrow();
    SwingUtilities.invokeAndWait(
        () -> queue = new QueueReview(eyes, eyes.eyes(), Optional.empty()));
    window = queue.window;

    awaitEye(0);
    assertEquals("P3", queue.list.get(0).name);
    press(KeyEvent.VK_A);
    press(KeyEvent.VK_R);
    awaitEye(1);
    assertEquals(State.REJECTED, queue.list.get(0).signOff.state());
    assertFalse(window.tabs().orElseThrow().showsPairs(), "A montage is judged by its picture");
    // A key that stays down decides no further eye.
    Runnable down = () -> key(KeyEvent.KEY_PRESSED);
    SwingUtilities.invokeAndWait(down);
    awaitEye(2);
    SwingUtilities.invokeAndWait(down);
    SwingUtilities.invokeAndWait(() -> key(KeyEvent.KEY_RELEASED));
    assertEquals(State.ACCEPTED, queue.list.get(1).signOff.state());
    assertEquals(State.OPEN, queue.list.get(2).signOff.state());

    doubleClickTheMontage();
    await(() -> window.tabs().orElseThrow().showsPairs());
    press(KeyEvent.VK_0);
    press(KeyEvent.VK_X);
    drag(0, new Point2(150, 120), new Point2(250, 120));
    Review review = window.tabs().orElseThrow().open.review;
    await(() -> review.strokes().size() == 1);
    assertEquals(0, BrushStroke.topmost(review.strokes(), views().name(0), new Point2(200, 120)));
    press(KeyEvent.VK_A);
    assertEquals(State.OPEN, queue.list.get(2).signOff.state(), "Nobody has seen that result yet");
    press(KeyEvent.VK_F);
    await(() -> review.isFitted() && window.isIdle());
    // The new montage has not been on the screen.
    press(KeyEvent.VK_A);
    click("Show it");
    assertEquals(State.OPEN, queue.list.get(2).signOff.state());
    await(() -> window.tabs().orElseThrow().pictures.unseen().isEmpty());
    press(KeyEvent.VK_A);
    await(() -> summary(out).split(",accepted,", -1).length == 3);
    assertEquals(1, EditsFile.in(queue.list.get(2).folder()).edits.strokes.size());
    assertTrue(summary(out).contains(",true,accepted,"), summary(out));
    assertEquals(List.of(), Windows.openImages());
  }

  private void doubleClickTheMontage() throws Exception {
    JComponent montage = window.tabs().orElseThrow().pictures.view().orElseThrow().canvas;
    // A busy machine would take the robot's two clicks for single ones.
    for (int kind : new int[] {MouseEvent.MOUSE_PRESSED, MouseEvent.MOUSE_CLICKED}) {
      SwingUtilities.invokeAndWait(
          () ->
              montage.dispatchEvent(
                  new MouseEvent(
                      montage,
                      kind,
                      0,
                      0,
                      montage.getWidth() / 2,
                      montage.getHeight() / 2,
                      2,
                      false)));
    }
  }

  private void key(int kind) {
    Component focused = window.frame.getFocusOwner();
    focused.dispatchEvent(new KeyEvent(focused, kind, 0, 0, KeyEvent.VK_A, 'a'));
  }

  private void awaitEye(int index) {
    await(
        () ->
            window.frame.getTitle().contains(queue.list.get(index).name)
                && window.tabs().isPresent()
                && queue.canDecide());
    // Its buttons follow in an event of their own.
    robot.delay(100);
  }

  /** Empty for the moment in which it is replaced. */
  private static String summary(Path out) {
    try {
      return Files.readString(out.resolve("summary.csv"));
    } catch (IOException replaced) {
      return "";
    }
  }
}
