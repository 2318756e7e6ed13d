package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import ij.macro.Interpreter;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.scijava.Context;

class WarmUpTest {
  @AutoClose private final Context context = new Context(WarmUp.class);
  private final WarmUp warmUp = context.service(WarmUp.class);

  /** In the background a failure would pass unseen, and only leave the first run slow. */
  @Test
  void theLastRoundSucceedsAndShowsNothing() {
    warmUp.roundsLeft.set(1);
    Interpreter.batchMode = true;
    try {
      warmUp.new Rounds().run();
      assertEquals(List.of(), Windows.openImages());
    } finally {
      Interpreter.batchMode = false;
    }
    assertEquals(0, warmUp.roundsLeft.get());
    warmUp.new Rounds().run();
    assertEquals(0, warmUp.roundsLeft.get());
  }

  @Test
  void aClosedDialogStopsItAndLeavesItsRoundsToTheNext() {
    WarmUp.Rounds run = warmUp.new Rounds();
    run.close();
    assertThrows(CancellationException.class, run::run);
    assertEquals(3, warmUp.roundsLeft.get());
  }
}
