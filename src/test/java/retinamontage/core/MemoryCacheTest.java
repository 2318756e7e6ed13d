package retinamontage.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class MemoryCacheTest {
  @Test
  void theLeastRecentlyUsedValueIsDroppedAndMadeAgain() {
    MemoryCache cache = new MemoryCache(20);
    Supplier<StringBuilder> a = hold(cache, "a");
    Supplier<StringBuilder> b = hold(cache, "b");
    assertEquals("a", a.get().toString());
    Supplier<StringBuilder> c = hold(cache, "c");
    System.gc();

    assertEquals("a c b again", a.get() + " " + c.get() + " " + b.get());
  }

  @Test
  void aDroppedValueThatIsStillInUseIsNotMadeAgain() {
    MemoryCache cache = new MemoryCache(10);
    Supplier<StringBuilder> a = hold(cache, "a");
    StringBuilder inUse = a.get();
    Supplier<StringBuilder> b = hold(cache, "b");
    System.gc();

    assertEquals("b", b.get().toString());
    assertSame(inUse, a.get());
  }

  private static Supplier<StringBuilder> hold(MemoryCache cache, String text) {
    return cache.hold(new StringBuilder(text), 10, () -> new StringBuilder(text + " again"));
  }

  @Test
  void aValueThatNobodyCanAskForTakesNoRoom() {
    MemoryCache cache = new MemoryCache(20);
    Supplier<StringBuilder> a = hold(cache, "a");
    hold(cache, "abandoned");
    System.gc();
    Supplier<StringBuilder> c = hold(cache, "c");
    System.gc();

    assertEquals("a c", a.get() + " " + c.get());
  }
}
