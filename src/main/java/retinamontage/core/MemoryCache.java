package retinamontage.core;

import java.lang.ref.WeakReference;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Large values that can be made again, such as decoded fields. Beyond a budget the least recently
 * used are dropped, which costs time and changes no result. Threads may share it.
 */
public final class MemoryCache {
  /** Drops nothing. */
  public static final MemoryCache UNLIMITED = new MemoryCache(Long.MAX_VALUE);

  private final long budgetBytes;

  /** The entries that have their value, the least recently used first. */
  private final Set<Entry<?>> held = new LinkedHashSet<>();

  private long heldBytes;

  /** A cache of 15 % of the heap's first gigabyte, which matching needs, and half of the rest. */
  public static MemoryCache ofHeap() {
    long heap = Runtime.getRuntime().maxMemory();
    long first = Math.min(heap, 1L << 30);
    return new MemoryCache(first * 15 / 100 + (heap - first) / 2);
  }

  public MemoryCache(long budgetBytes) {
    this.budgetBytes = budgetBytes;
  }

  /**
   * Hands a value over to the cache.
   *
   * @param bytes the memory that it takes
   * @param remake makes an equal value, and must not hold on to this one
   */
  public <T> Supplier<T> hold(T value, long bytes, Supplier<T> remake) {
    if (budgetBytes == Long.MAX_VALUE) {
      return () -> value;
    }
    Entry<T> entry = new Entry<>(bytes, remake);
    use(entry, value);
    return entry;
  }

  private synchronized <T> T use(Entry<T> entry, T value) {
    heldBytes += held.remove(entry) ? 0 : entry.bytes;
    held.add(entry);
    entry.value = value;
    entry.reachable = new WeakReference<>(value);
    for (Iterator<Entry<?>> oldest = held.iterator();
        heldBytes > budgetBytes && held.size() > 1; ) {
      Entry<?> dropped = oldest.next();
      oldest.remove();
      dropped.value = null;
      heldBytes -= dropped.bytes;
    }
    return value;
  }

  private final class Entry<T> implements Supplier<T> {
    final long bytes;

    @SuppressWarnings("UnusedVariable")
    @Nullable T value;

    /** A dropped value need not be made again while someone else still holds it. */
    volatile WeakReference<T> reachable = new WeakReference<>(null);

    private final Supplier<T> remake;

    Entry(long bytes, Supplier<T> remake) {
      this.bytes = bytes;
      this.remake = remake;
    }

    @Override
    public T get() {
      T kept = reachable.get();
      return use(this, kept == null ? remake.get() : kept);
    }
  }
}
