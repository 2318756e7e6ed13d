package retinamontage.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.module.Module;
import retinamontage.option.Option;

/**
 * Writes a dialog's values to the macro recorder. Fiji's own recording would also hold failed runs,
 * and cannot pass a title such as "OD [1] macula".
 */
final class Recording {
  /** The attribute of a command that Fiji leaves to us. */
  static final String NOT_BY_FIJI = "no-record";

  private final Module module;

  /** The calls that bring back the points which were clicked when the run began. */
  private String clicks = "";

  Recording(Module module) {
    this.module = module;
  }

  /** Keeps ImageJ from recording the command that has just been chosen. */
  static void takeOver() {
    Recorder.disableCommandRecording();
  }

  /** While it knows of a command, ImageJ records no selection of the windows that open. */
  void begin() {
    clicks = clicks(module, Recorder.scriptMode());
    Recorder.setCommand(module.getInfo().getName());
  }

  void end(boolean succeeded) {
    takeOver();
    if (succeeded && IJ.recording() && !IJ.isMacro()) {
      Recorder.recordString(clicks + line(module, Recorder.scriptMode()) + "\n");
    }
  }

  /** A line for each image of the run that has clicked points. ImageJ records only one of them. */
  static String clicks(Module module, boolean forScript) {
    List<ImagePlus> images = new ArrayList<>();
    for (Input input : Input.of(module.getInfo())) {
      Object value = module.getInput(input.getName());
      if (value instanceof ImagePlus) {
        images.add((ImagePlus) value);
      } else if (input.option.equals(CommonInputs.IMAGES)) {
        images.addAll(Windows.openImages());
      }
    }
    String method = ClickedPoints.class.getName() + ".select";
    StringBuilder lines = new StringBuilder();
    for (ImagePlus image : images) {
      ClickedPoints.of(image)
          .ifPresent(
              points -> {
                String call =
                    "call("
                        + literal(method)
                        + ", "
                        + literal(image.getTitle())
                        + ", "
                        + literal(points)
                        + ");";
                // A macro is what all of the recorder's languages can run without an import.
                lines.append(forScript ? "IJ.runMacro(" + literal(call) + ");" : call).append('\n');
              });
    }
    return lines.toString();
  }

  /** The call that repeats a dialog's run. */
  static String line(Module module, boolean forScript) {
    Map<Option<?>, String> texts = new LinkedHashMap<>();
    for (Input input : Input.of(module.getInfo())) {
      String text = text(module.getInput(input.getName()));
      if (isWorthRecording(input, text)) {
        texts.put(input.option, text);
      }
    }
    return line(module.getInfo().getName(), texts, forScript);
  }

  /** The call of a command, or a comment if ImageJ's options cannot hold a value. */
  static String line(String label, Map<Option<?>, String> texts, boolean forScript) {
    List<String> options = new ArrayList<>();
    for (Map.Entry<Option<?>, String> given : texts.entrySet()) {
      Optional<String> value = MacroOptions.quoted(given.getValue());
      if (!value.isPresent()) {
        return "// Not recorded: rename " + given.getKey().key() + ", or leave out its brackets.";
      }
      options.add(given.getKey().key() + "=" + value.get());
    }
    return (forScript ? "IJ.run(" : "run(")
        + literal(label)
        + (options.isEmpty() ? "" : ", " + literal(String.join(" ", options)))
        + ");";
  }

  private static boolean isWorthRecording(Input input, String text) {
    boolean usual = text.equals(text(input.getDefaultValue()));
    boolean minor = input.isExpert() || input.getGenericType() == boolean.class;
    return !input.isForScripts() && !text.isEmpty() && !(usual && minor);
  }

  private static String text(@Nullable Object value) {
    if (value instanceof ImagePlus) {
      return ((ImagePlus) value).getTitle();
    }
    return value == null ? "" : value.toString();
  }

  private static String literal(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
