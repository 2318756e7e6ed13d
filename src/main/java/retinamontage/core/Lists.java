package retinamontage.core;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** New lists that are made from others. Each may be changed by its caller. */
public final class Lists {
  private Lists() {}

  public static <T, R> List<R> map(Collection<T> items, Function<? super T, ? extends R> function) {
    return items.stream().map(function).collect(Collectors.toCollection(ArrayList::new));
  }

  public static <T> List<T> filter(Collection<T> items, Predicate<? super T> isKept) {
    return items.stream().filter(isKept).collect(Collectors.toCollection(ArrayList::new));
  }

  public static <T> List<T> concat(Collection<? extends T> first, Collection<? extends T> second) {
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }
}
