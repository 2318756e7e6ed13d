package retinamontage.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class MemoryCacheTest {
  @Test
  void theLeastRecentlyUsedValueIsDroppedAndMadeAgain() {
    MemoryCache cache = new MemoryCache(20);
    Supplier<String> a = cache.hold("a", 10, () -> "a again");
    Supplier<String> b = cache.hold("b", 10, () -> "b again");
    assertEquals("a", a.get());
    Supplier<String> c = cache.hold("c", 10, () -> "c again");
    assertEquals(
        List.of("a", "c", "b again", "a again"), List.of(a.get(), c.get(), b.get(), a.get()));
  }
}
