package retinamontage.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void loopsWithinLoopsGiveEachResultInItsPlace() {
    List<List<Integer>> rows =
        Parallel.map(40, row -> Parallel.map(25, column -> 25 * row + column));

    assertEquals(
        IntStream.range(0, 1000).boxed().toList(), rows.stream().flatMap(List::stream).toList());
    assertEquals(List.of(), Parallel.map(0, index -> index));
  }

  @Test
  void allTasksEndBeforeTheFirstFailureIsThrown() {
    AtomicInteger begun = new AtomicInteger();

    InputException thrown =
        assertThrows(
            InputException.class,
            () ->
                Parallel.forEach(
                    100,
                    index -> {
                      begun.incrementAndGet();
                      if (index % 10 == 7) {
                        throw new InputException("task " + index);
                      }
                    }));

    assertEquals("task 7", thrown.getMessage());
    assertEquals(100, begun.get());
  }
}
