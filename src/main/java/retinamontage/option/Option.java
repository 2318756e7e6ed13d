package retinamontage.option;

import static org.apache.commons.lang3.StringUtils.capitalize;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Choices;

/**
 * One thing that a user can set: its flag, how its text is read, its default and its checks, how it
 * is stored with the results, and how the help and a dialog show it. Each method that declares
 * something returns a copy. Copies are equal, so a command can word an option in its own way.
 */
public final class Option<T> implements Cloneable {
  /** Where Fiji asks for an option. */
  public enum Page {
    MAIN,
    /** On a further tab. */
    EXPERT,
    /** On the tab of the results. */
    RESULTS,
    /** In no dialog: it is for macros and scripts. */
    NONE
  }

  /** As on the command line, less the leading hyphens. */
  public final String flag;

  public final Class<T> type;

  private final Function<String, T> parser;

  // These are assigned only to a copy that no caller has seen yet.
  private Consumer<T> check = value -> {};
  private Function<T, Object> toStored = value -> value;
  private @Nullable T usual;
  private @Nullable String unsetWord;
  private List<String> choices = Collections.emptyList();
  private String valueName = "";
  private String help = "";
  private boolean required;
  private Page page = Page.NONE;
  private String label = "";
  private String style = "";
  private double step = 1;
  private boolean kept;
  String storedKey = "";
  List<Option<?>> idleWith = Collections.emptyList();
  List<Option<?>> needsOneOf = Collections.emptyList();

  private Option(String flag, Class<T> type, Function<String, T> parser) {
    this.flag = flag;
    this.type = type;
    this.parser = parser;
  }

  /** An option whose values are stored as their own text. */
  public static <T> Option<T> of(String flag, Class<T> type, Function<String, T> parser) {
    return new Option<>(flag, type, parser).writtenAs(Object::toString).taking("NAME");
  }

  public static Option<Boolean> ofSwitch(String flag) {
    return new Option<>(flag, Boolean.class, Boolean::valueOf).or(false);
  }

  static Option<Integer> ofWholeNumber(String flag) {
    return new Option<>(flag, Integer.class, Integer::valueOf).taking("N");
  }

  static Option<Double> ofNumber(String flag) {
    return new Option<>(flag, Double.class, Double::valueOf);
  }

  public static Option<String> ofText(String flag) {
    return of(flag, String.class, text -> text);
  }

  public static Option<Path> ofPath(String flag) {
    return of(flag, Path.class, Paths::get).taking("FILE");
  }

  static <E extends Enum<E>> Option<E> ofChoice(String flag, Class<E> type) {
    return of(flag, type, text -> Choices.parse(type, text))
        .writtenAs(Choices::label)
        .offering(labels(type));
  }

  static String[] labels(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Choices::label).toArray(String[]::new);
  }

  /** The words that a dialog lists, after the one for no value. The parser may know more. */
  public Option<T> offering(String... words) {
    return with(copy -> copy.choices = Arrays.asList(words));
  }

  /** What the help calls its value, such as FILE. In brackets, the value may be left out. */
  Option<T> taking(String name) {
    return with(copy -> copy.valueName = name);
  }

  /** Its text in the help, and its tooltip. */
  public Option<T> help(String text) {
    return with(copy -> copy.help = text);
  }

  /** Needed on the command line, which has no windows to stand in for it. */
  Option<T> required() {
    return with(copy -> copy.required = true);
  }

  /** Gives it a row in a dialog. */
  public Option<T> row(Page where, String text) {
    return on(where).with(copy -> copy.label = text);
  }

  /** Moves its row. */
  Option<T> on(Page where) {
    return with(copy -> copy.page = where);
  }

  /** The style of its widget, in SciJava's words, such as "directory" or "format:0.0". */
  public Option<T> styled(String widgetStyle) {
    return with(copy -> copy.style = widgetStyle);
  }

  /** What a click on its spinner adds. */
  Option<T> inStepsOf(double size) {
    return with(copy -> copy.step = size);
  }

  /**
   * Has the next dialog offer its value again, as it describes the camera or the user's taste. Any
   * other may belong to one eye, and starts from its default.
   */
  public Option<T> kept() {
    return with(copy -> copy.kept = true);
  }

  /** The value where none is given. */
  public Option<T> or(T value) {
    return with(copy -> copy.usual = value);
  }

  /** A check that throws an {@code InputException}. */
  Option<T> checked(Consumer<T> refuseIfBad) {
    return with(copy -> copy.check = refuseIfBad);
  }

  /** A word that stands for no value, such as "auto". */
  Option<T> unsetBy(String word) {
    return with(copy -> copy.unsetWord = word);
  }

  /** Stores it with the results, under a key that can never change: batches resume by it. */
  Option<T> storedAs(String key) {
    return with(copy -> copy.storedKey = key);
  }

  /** The text that is stored, which must read back as the value. */
  Option<T> writtenAs(Function<T, String> text) {
    return with(copy -> copy.toStored = text::apply);
  }

  /** Refuses it beside any of these, with which it would have no effect. */
  Option<T> idleWith(Option<?>... others) {
    return with(copy -> copy.idleWith = Arrays.asList(others));
  }

  /** Refuses it unless one of these is given. */
  Option<T> needsOneOf(Option<?>... others) {
    return with(copy -> copy.needsOneOf = Arrays.asList(others));
  }

  @SuppressWarnings("unchecked") // A clone has its original's type.
  private Option<T> with(Consumer<Option<T>> change) {
    try {
      Option<T> copy = (Option<T>) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The value where none is given, if it has one. */
  Optional<T> usual() {
    return Optional.ofNullable(usual);
  }

  /** The text that stands for no value given: its word for that, its default, or nothing. */
  public String usualText() {
    return unsetWord != null ? unsetWord : usual().map(toStored).map(Object::toString).orElse("");
  }

  boolean isUnsetBy(String text) {
    return text.trim().equalsIgnoreCase(unsetWord);
  }

  /** Empty unless it is a choice. */
  public List<String> choices() {
    List<String> words = new ArrayList<>(choices);
    if (unsetWord != null && !words.isEmpty()) {
      words.add(0, unsetWord);
    }
    return words;
  }

  /** Its name in a macro, which ImageJ reads reliably only if it is all lower-case letters. */
  public String key() {
    return flag.replace("-", "");
  }

  public String valueName() {
    return valueName;
  }

  public String helpText() {
    return help;
  }

  public boolean isRequired() {
    return required;
  }

  public Page page() {
    return page;
  }

  public String label() {
    return label;
  }

  public String style() {
    return style;
  }

  public double step() {
    return step;
  }

  public boolean isKept() {
    return kept;
  }

  public T parse(String text) {
    return parser.apply(text);
  }

  void check(T value) {
    check.accept(value);
  }

  /** A boolean, a number or a text. */
  Object toStored(T value) {
    return toStored.apply(value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Option
        && flag.equals(((Option<?>) other).flag)
        && type.equals(((Option<?>) other).type);
  }

  @Override
  public int hashCode() {
    return flag.hashCode();
  }

  /** The message with other words wherever it names this option. */
  public String renamedIn(String message, String words) {
    return message.replace(toString(), words).replace(capitalize(toString()), capitalize(words));
  }

  /** As messages name it. */
  @Override
  public String toString() {
    return "the " + flag + " option";
  }
}
