package retinamontage.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.scijava.Context;
import org.scijava.ItemVisibility;
import org.scijava.command.CommandModuleItem;
import org.scijava.module.ModuleInfo;
import org.scijava.module.ModuleItem;
import org.scijava.service.Service;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.image.DeviceImages;

/** A command's inputs, and their values from text. Fiji's own conversion would read "abc" as 0. */
final class Inputs {
  private Inputs() {}

  /** The inputs that have a macro key: expert ones last, and a class's own before its base's. */
  static List<ModuleItem<?>> of(ModuleInfo command) {
    List<ModuleItem<?>> inputs = new ArrayList<>();
    for (ModuleItem<?> input : command.inputs()) {
      boolean injected =
          input.getType() == Context.class || Service.class.isAssignableFrom(input.getType());
      if (!injected && input.getVisibility() == ItemVisibility.NORMAL) {
        inputs.add(input);
      }
    }
    inputs.sort(
        Comparator.comparing((ModuleItem<?> input) -> input.is(RetinaCommand.EXPERT))
            .thenComparingInt(input -> -inheritanceDepth(input)));
    return inputs;
  }

  private static int inheritanceDepth(ModuleItem<?> input) {
    int depth = 0;
    Class<?> owner = ((CommandModuleItem<?>) input).getField().getDeclaringClass();
    for (; owner != null; owner = owner.getSuperclass()) {
      depth++;
    }
    return depth;
  }

  /** The value that the text stands for. Ranges are the workflow's to check. */
  static Object parse(ModuleItem<?> input, String text) {
    Class<?> type = input.getType();
    if (type == boolean.class || type == Boolean.class) {
      return truth(input, text);
    }
    if (type == int.class || type == Integer.class) {
      return wholeNumber(input, text);
    }
    if (type == double.class || type == Double.class) {
      return number(input, text).doubleValue();
    }
    if (type == ImagePlus.class) {
      return image(input, text);
    }
    return type == File.class ? new File(text) : choice(input, text);
  }

  private static boolean truth(ModuleItem<?> input, String text) {
    switch (text.toLowerCase(Locale.ROOT)) {
      case "true":
      case "1":
        return true;
      case "false":
      case "0":
        return false;
      default:
        throw refusal(input, text, "true or false");
    }
  }

  private static int wholeNumber(ModuleItem<?> input, String text) {
    double value = number(input, text).doubleValue();
    if (value != (int) value) {
      throw refusal(input, text, "a whole number");
    }
    return (int) value;
  }

  private static BigDecimal number(ModuleItem<?> input, String text) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw refusal(input, text, "a number, with a point for decimals");
    }
  }

  private static ImagePlus image(ModuleItem<?> input, String title) {
    ImagePlus image = WindowManager.getImage(title);
    if (image == null && new File(title).isFile()) {
      Path file = new File(title).toPath();
      image =
          DeviceImages.isOne(file) ? DeviceImages.open(file, Progress.NONE) : IJ.openImage(title);
    }
    if (image == null) {
      throw refusal(input, title, "the title of an open image, or the path of an image file");
    }
    return image;
  }

  private static Object choice(ModuleItem<?> input, String text) {
    List<?> choices = input.getChoices();
    if (choices == null || choices.isEmpty()) {
      return text;
    }
    for (Object choice : choices) {
      if (choice.toString().equalsIgnoreCase(text)) {
        return choice;
      }
    }
    throw refusal(input, text, "one of " + choices);
  }

  private static InputException refusal(ModuleItem<?> input, String text, String wanted) {
    return new InputException(
        "The option " + input.getName() + " is \"" + text + "\". Give " + wanted + ".");
  }
}
