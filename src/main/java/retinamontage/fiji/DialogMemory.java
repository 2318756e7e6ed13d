package retinamontage.fiji;

import ij.WindowManager;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.scijava.module.Module;
import org.scijava.prefs.PrefService;
import retinamontage.core.InputException;

/** The values last entered in a command's dialog. SciJava's own would leak into macros. */
final class DialogMemory {
  private static final String FAILED_ON = "failedOn";

  private final Module module;
  private final PrefService prefs;
  private final Class<?> command;
  private final Set<Input> shown = new HashSet<>();

  DialogMemory(Module module, PrefService prefs) {
    this.module = module;
    this.prefs = prefs;
    command = module.getDelegateObject().getClass();
  }

  /** Leaves out the expert inputs, so that no value counts that the user has not seen. */
  void recall() {
    // On Linux, Java warns in the Console of preferences that were read but never written.
    prefs.put(command, "dialog", "opened");
    List<Input> main = Input.of(module.getInfo());
    main.removeIf(Input::isExpert);
    recall(main);
  }

  /** Does nothing, and returns false, if they have been shown already. */
  boolean recall(List<Input> inputs) {
    if (!shown.addAll(inputs)) {
      return false;
    }
    boolean isRetry = openImages().equals(prefs.get(command, FAILED_ON, ""));
    for (Input input : inputs) {
      String text = prefs.get(command, key(input), "");
      try {
        if (!text.isEmpty() && isOffered(input, isRetry)) {
          module.setInput(input.getName(), input.parse(text));
        }
      } catch (InputException fromAnotherVersion) {
        prefs.remove(command, key(input));
      }
    }
    return true;
  }

  void store(boolean succeeded) {
    prefs.put(command, FAILED_ON, succeeded ? "" : openImages());
    for (Input input : Input.of(module.getInfo())) {
      if (input.option.isKept() && input.isExpert() && !shown.contains(input)) {
        // The default that it ran with was no choice of the user's.
        continue;
      }
      Object value = module.getInput(input.getName());
      if (value != null && isOffered(input, !succeeded)) {
        prefs.put(command, key(input), value.toString());
      } else {
        prefs.remove(command, key(input));
      }
    }
  }

  /** Files come back for another try on the same images. A number never tells whose it is. */
  private static boolean isOffered(Input input, boolean isRetry) {
    return input.option.isKept() || (isRetry && input.getGenericType() == File.class);
  }

  /** A text that changes with the open images, and with each start of Fiji. */
  private static String openImages() {
    return ManagementFactory.getRuntimeMXBean().getStartTime()
        + " "
        + Arrays.hashCode(WindowManager.getIDList());
  }

  private static String key(Input input) {
    return "dialog." + input.getName();
  }
}
