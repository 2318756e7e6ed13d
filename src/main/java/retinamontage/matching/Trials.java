package retinamontage.matching;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;

/** Tries fixed simplices on their moving targets, in the given order, until a budget is spent. */
final class Trials {
  private final long budget;
  private final int batchSize;
  private final Progress progress;

  /**
   * A budget of trials of one simplex on one target.
   *
   * @param batchSize simplices that are tried side by side, between two looks at the budget
   */
  Trials(long budget, int batchSize, Progress progress) {
    this.budget = budget;
    this.batchSize = batchSize;
    this.progress = progress;
  }

  List<SimplexPair> run(
      List<Shape> shapes,
      Function<Shape, List<Shape>> targetsOf,
      BiFunction<Shape, List<Shape>, List<SimplexPair>> shortlist) {
    List<SimplexPair> found = new ArrayList<>();
    long left = budget;
    for (int start = 0; start < shapes.size() && left > 0; start += batchSize) {
      progress.checkCancelled();
      List<Shape> batch = shapes.subList(start, Math.min(shapes.size(), start + batchSize));
      int[] tried = new int[batch.size()];
      Parallel.map(
              batch.size(),
              index -> {
                List<Shape> targets = targetsOf.apply(batch.get(index));
                tried[index] = targets.size();
                return shortlist.apply(batch.get(index), targets);
              })
          .forEach(found::addAll);
      for (int count : tried) {
        left -= count;
      }
    }
    return found;
  }
}
