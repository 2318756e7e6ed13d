package retinamontage.fiji;

import ij.ImagePlus;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.command.CommandModuleItem;
import org.scijava.module.Module;
import org.scijava.module.ModuleInfo;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.Parameter;
import org.scijava.util.Types;
import retinamontage.core.InputException;
import retinamontage.option.Arguments;
import retinamontage.option.Option;
import retinamontage.option.Option.Page;
import retinamontage.option.Settings;

/**
 * An {@link Option} as a SciJava input. A widget always holds a value, so the default one (0 for a
 * number that has none) stands for an option that is not given.
 */
final class Input extends CommandModuleItem<Object> {
  /**
   * What all inputs have in common. Otherwise SciJava would carry values into later runs, ask for
   * those that a macro omits, and match the active image with itself.
   */
  @Parameter(persist = false, required = false, autoFill = false)
  @Nullable Object template;

  final Option<?> option;

  Input(ModuleInfo command, Option<?> option) {
    super(command, Types.field(Input.class, "template"));
    this.option = option;
  }

  /** The inputs that have a macro key: expert ones last, and within each kind those for saving. */
  static List<Input> of(ModuleInfo command) {
    List<Input> inputs = new ArrayList<>();
    for (ModuleItem<?> input : command.inputs()) {
      if (input instanceof Input) {
        inputs.add((Input) input);
      }
    }
    inputs.sort(Comparator.comparing(Input::isExpert).thenComparing(Input::isForSaving));
    return inputs;
  }

  /** The settings for what the inputs hold. A blank or default value is not given. */
  static Settings settings(Module module) {
    Map<Option<?>, String> texts = new LinkedHashMap<>();
    Settings images = Settings.NONE;
    for (Input input : of(module.getInfo())) {
      Object value = module.getInput(input.getName());
      if (value instanceof ImagePlus) {
        images = with(images, input.option, value);
      } else if (value instanceof File) {
        CommonInputs.path((File) value).ifPresent(path -> texts.put(input.option, path.toString()));
      } else if (value != null && input.isGiven(value)) {
        texts.put(input.option, value.toString().trim());
      }
    }
    return images.withTexts(texts);
  }

  private static <T> Settings with(Settings settings, Option<T> option, Object value) {
    return settings.with(option, option.type.cast(value));
  }

  /** A switch counts by its state, even if it starts switched on. */
  private boolean isGiven(Object value) {
    return value instanceof Boolean
        || !(value.toString().trim().isEmpty() || value.equals(getDefaultValue()));
  }

  boolean isExpert() {
    return option.page() == Page.EXPERT || option.page() == Page.RESULTS;
  }

  boolean isForScripts() {
    return option.page() == Page.NONE;
  }

  private boolean isForSaving() {
    return option.equals(Arguments.OUTPUT) || option.equals(Arguments.OVERWRITE);
  }

  @Override
  public String getName() {
    return option.key();
  }

  @Override
  public Class<?> getGenericType() {
    if (option.type == Path.class || option.valueName().equals("FILE")) {
      return File.class;
    }
    Class<?> plain = Types.unbox(option.type);
    return plain.isPrimitive() || plain == ImagePlus.class ? plain : String.class;
  }

  @Override
  @SuppressWarnings("unchecked") // SciJava reads an item's type at run time only.
  public Class<Object> getType() {
    return (Class<Object>) getGenericType();
  }

  @Override
  public String getLabel() {
    return option.label();
  }

  @Override
  public String getDescription() {
    return option.helpText();
  }

  @Override
  public String getWidgetStyle() {
    return option.style();
  }

  @Override
  public List<Object> getChoices() {
    return new ArrayList<>(option.choices());
  }

  @Override
  public @Nullable Object getMinimumValue() {
    return isNumber() ? parse("0") : null;
  }

  @Override
  public Number getStepSize() {
    return option.type == Integer.class ? (Number) 1 : (Number) option.step();
  }

  @Override
  public @Nullable Object getDefaultValue() {
    if (getGenericType() == File.class) {
      return null;
    }
    String text = option.usualText();
    if (!text.isEmpty()) {
      return parse(text);
    }
    return getGenericType() == String.class ? text : getMinimumValue();
  }

  /** Whether it is a number that has no default, and is 0 when it is left out. */
  boolean isOptionalNumber() {
    return isNumber() && option.usualText().isEmpty();
  }

  private boolean isNumber() {
    return Number.class.isAssignableFrom(option.type);
  }

  /**
   * The value that the text stands for, where Fiji's own conversion would read "abc" as 0. Ranges
   * are the option's to check.
   */
  Object parse(String text) {
    if (option.type == Boolean.class) {
      return truth(text);
    }
    if (option.type == Integer.class) {
      return wholeNumber(text);
    }
    if (option.type == Double.class) {
      return number(text);
    }
    if (option.type == ImagePlus.class) {
      return option.parse(text);
    }
    return getGenericType() == File.class ? new File(text) : choice(text);
  }

  private boolean truth(String text) {
    switch (text.toLowerCase(Locale.ROOT)) {
      case "true":
      case "1":
        return true;
      case "false":
      case "0":
        return false;
      default:
        throw refusal(getName(), text, "true or false");
    }
  }

  private int wholeNumber(String text) {
    double value = number(text);
    if (value != (int) value) {
      throw refusal(getName(), text, "a whole number");
    }
    return (int) value;
  }

  private double number(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw refusal(getName(), text, "a number, with a point for decimals");
    }
  }

  private String choice(String text) {
    List<String> choices = option.choices();
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(text)) {
        return choice;
      }
    }
    if (!choices.isEmpty()) {
      if (option.type == String.class) {
        throw refusal(getName(), text, "one of " + choices);
      }
      // Its own parser refuses the text, unless that is another word for a choice.
      option.parse(text);
    }
    return text;
  }

  static InputException refusal(String key, String text, String wanted) {
    return new InputException("The option " + key + " is \"" + text + "\". Give " + wanted + ".");
  }
}
