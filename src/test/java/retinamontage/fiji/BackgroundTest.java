package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class BackgroundTest {
  @Test
  @Timeout(60)
  void outcomesAndEvenErrorsReachTheEventThreadInTurn() throws InterruptedException {
    BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    Consumer<Object> listener =
        news -> heard.add(news + " " + SwingUtilities.isEventDispatchThread());
    Background thread = new Background("test");
    thread.run(
        () -> {
          throw new StackOverflowError();
        },
        listener,
        listener::accept);
    thread.run(SwingUtilities::isEventDispatchThread, listener, listener::accept);
    assertEquals("java.lang.StackOverflowError true", heard.take());
    assertEquals("false true", heard.take());
  }
}
