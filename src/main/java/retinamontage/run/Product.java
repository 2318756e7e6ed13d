package retinamontage.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import retinamontage.core.Progress;
import retinamontage.field.Source;
import retinamontage.io.FileContent;
import retinamontage.io.ResultFile;
import retinamontage.option.Option;
import retinamontage.option.Settings;

/**
 * An output: its name, when it is wanted, and its writer. The check of the folder before the work
 * and the writing after it go by the same list of products.
 *
 * @param <R> the result that it is made of
 */
public final class Product<R> {
  private final BiPredicate<String, List<Source>> hasName;
  private final Predicate<Settings> isWanted;
  private final BiPredicate<List<Source>, Settings> isExpected;
  private final Predicate<R> exists;
  private final Maker<R> maker;

  private interface Maker<R> {
    void addTo(ResultFiles files, R result, Progress progress);
  }

  private Product(
      BiPredicate<String, List<Source>> hasName,
      Predicate<Settings> isWanted,
      BiPredicate<List<Source>, Settings> isExpected,
      Predicate<R> exists,
      Maker<R> maker) {
    this.hasName = hasName;
    this.isWanted = isWanted;
    this.isExpected = isExpected;
    this.exists = exists;
    this.maker = maker;
  }

  private Product(BiPredicate<String, List<Source>> hasName, Maker<R> maker) {
    this(hasName, settings -> true, (inputs, settings) -> true, result -> true, maker);
  }

  /** A file that is always written. */
  public static <R> Product<R> of(ResultFile file, Function<R, FileContent> writer) {
    return slow(file, (result, progress) -> writer.apply(result));
  }

  /**
   * The same for one that can be cancelled. Files are written side by side, so all but the slowest
   * keep their progress {@linkplain Progress#quiet quiet}.
   */
  static <R> Product<R> slow(ResultFile file, BiFunction<R, Progress, FileContent> writer) {
    return new Product<>(
        (name, inputs) -> name.equals(file.fileName()),
        (files, result, progress) -> files.results().put(file, writer.apply(result, progress)));
  }

  /** Files for other tools, whose names follow a regular expression that depends on the inputs. */
  static <R> Product<R> exports(
      Function<List<Source>, String> names,
      BiFunction<R, Progress, Map<String, FileContent>> writer) {
    return new Product<>(
        (name, inputs) -> name.matches(ResultFile.EXPORTS + "/(" + names.apply(inputs) + ")"),
        (files, result, progress) -> files.exports().putAll(writer.apply(result, progress)));
  }

  /** Files of plain names in one of the {@link ResultFile#SUBFOLDERS}. */
  static <R> Product<R> inSubfolder(
      String subfolder, BiFunction<R, Progress, Map<String, FileContent>> writer) {
    return new Product<>(
        (name, inputs) -> name.startsWith(subfolder + "/") && ResultFile.isPossible(name),
        (files, result, progress) ->
            writer
                .apply(result, progress)
                .forEach((name, content) -> files.exports().put(subfolder + "/" + name, content)));
  }

  /** A copy that is written only with that option. */
  Product<R> with(Option<?> option) {
    return when(settings -> settings.has(option));
  }

  Product<R> when(Predicate<Settings> wanted) {
    return new Product<>(hasName, isWanted.and(wanted), isExpected, exists, maker);
  }

  /** A copy that not every result has. */
  Product<R> where(Predicate<R> hasIt) {
    return new Product<>(hasName, isWanted, isExpected, exists.and(hasIt), maker);
  }

  /** A copy whose name need not be free before the work, unless the inputs foretell the file. */
  Product<R> expectedOf(BiPredicate<List<Source>, Settings> foretell) {
    return new Product<>(hasName, isWanted, isExpected.and(foretell), exists, maker);
  }

  /** Whether a run is to write the file of a path from its folder. */
  public static Predicate<String> planned(
      List<? extends Product<?>> products, List<Source> given, Settings settings) {
    return name ->
        products.stream()
            .anyMatch((Product<?> product) -> product.claims(name, Source.usable(given), settings));
  }

  private boolean claims(String name, List<Source> inputs, Settings settings) {
    return isWanted.test(settings)
        && hasName.test(name, inputs)
        && isExpected.test(inputs, settings);
  }

  /** The files of a result, none of which is written yet. */
  public static <R> ResultFiles files(
      List<Product<R>> products, R result, Settings settings, Progress progress) {
    ResultFiles files = new ResultFiles();
    for (Product<R> product : products) {
      if (product.isWanted.test(settings) && product.exists.test(result)) {
        product.maker.addTo(files, result, progress);
      }
    }
    return files;
  }

  @SafeVarargs
  public static <R> List<Product<R>> list(List<Product<R>> shared, Product<R>... own) {
    List<Product<R>> all = new ArrayList<>(shared);
    for (Product<R> product : own) {
      all.add(product);
    }
    return Collections.unmodifiableList(all);
  }
}
