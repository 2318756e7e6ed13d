package retinamontage.fiji;

import ij.ImagePlus;
import java.io.File;
import java.util.function.Predicate;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.prefs.PrefService;
import retinamontage.core.InputException;

/** The values last entered in a command's dialog. SciJava's own would leak into macros. */
final class DialogMemory {
  private final Module module;
  private final PrefService prefs;
  private final Class<?> command;

  DialogMemory(Module module, PrefService prefs) {
    this.module = module;
    this.prefs = prefs;
    command = module.getDelegateObject().getClass();
  }

  /** Leaves out the expert inputs, so that no value counts that the user has not seen. */
  void recall() {
    // On Linux, Java warns in the Console of preferences that were read but never written.
    prefs.put(command, "dialog", "opened");
    recall(input -> !input.is(RetinaCommand.EXPERT));
  }

  void recallExpertInputs() {
    recall(input -> input.is(RetinaCommand.EXPERT));
  }

  private void recall(Predicate<ModuleItem<?>> shown) {
    for (ModuleItem<?> input : Inputs.of(module.getInfo())) {
      String text = prefs.get(command, key(input), "");
      try {
        if (!text.isEmpty() && shown.test(input)) {
          module.setInput(input.getName(), Inputs.parse(input, text));
        }
      } catch (InputException fromAnotherVersion) {
        prefs.remove(command, key(input));
      }
    }
  }

  /** Files belong to one job: they are kept for another try, but not for the next images. */
  void store(boolean succeeded) {
    for (ModuleItem<?> input : Inputs.of(module.getInfo())) {
      Object value = module.getInput(input.getName());
      boolean ofOneJob = value instanceof File && !input.is(RetinaCommand.KEPT);
      boolean spent = succeeded && (ofOneJob || input.is(RetinaCommand.ONCE));
      if (value == null || value instanceof ImagePlus || spent) {
        prefs.remove(command, key(input));
      } else {
        prefs.put(command, key(input), value.toString());
      }
    }
  }

  private static String key(ModuleItem<?> input) {
    return "dialog." + input.getName();
  }
}
