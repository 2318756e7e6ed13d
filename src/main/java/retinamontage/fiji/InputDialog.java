package retinamontage.fiji;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandModuleItem;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.PluginService;
import org.scijava.widget.InputHarvester;

/**
 * A command's dialog, and those with its expert inputs.
 *
 * <p>SciJava would show inherited inputs first, and each under its declared label. So Fiji's input
 * harvester gets a view of the command, whose inputs are the rows as they should appear.
 */
final class InputDialog {
  /** The box that asks for the expert inputs. It is no macro key, so it is declared invisible. */
  static final String MORE = "more";

  /** With more, a dialog scrolls on a screen of 768 px, and hides values that it has recalled. */
  static final int MAX_ROWS = 13;

  private final CommandInfo info;
  private final RetinaCommand command;
  private final Map<String, String> labels = new HashMap<>();
  private final Map<String, String> descriptions = new HashMap<>();

  InputDialog(Module module) {
    info = (CommandInfo) module.getInfo();
    command = (RetinaCommand) module.getDelegateObject();
  }

  /** Replaces the label of an inherited input. */
  void label(String key, String label) {
    labels.put(declared(key), label);
  }

  /** Replaces the tooltip of an inherited input. */
  void describe(String key, String description) {
    descriptions.put(declared(key), description);
  }

  /** An input as a message names it to someone who sees only the dialogs. */
  String nameOf(ModuleItem<?> input) {
    if (input.is(RetinaCommand.SCRIPTS_ONLY)) {
      return "the macro key " + input.getName();
    }
    String label = new Row(input.getName()).getLabel().replaceFirst(" \\(.*", "");
    return '"' + label + '"' + (input.is(RetinaCommand.EXPERT) ? " (under More options)" : "");
  }

  private String declared(String key) {
    return Objects.requireNonNull(info.getInput(key), key).getName();
  }

  /**
   * Shows the dialogs that are asked for, and returns the reason (often empty) if one was
   * cancelled.
   */
  Optional<String> show(DialogMemory memory) {
    List<ModuleItem<?>> inputs = Inputs.of(info);
    inputs.removeIf(input -> input.is(RetinaCommand.SCRIPTS_ONLY));

    List<ModuleItem<?>> main = new ArrayList<>(inputs);
    List<ModuleItem<?>> expert = new ArrayList<>(inputs);
    main.removeIf(input -> input.is(RetinaCommand.EXPERT));
    expert.removeAll(main);
    if (!expert.isEmpty()) {
      main.add(info.getInput(MORE));
    }
    String title = info.getTitle().replace("...", "");
    Module first = view(main, title);
    Optional<String> cancelled = harvest(first);
    if (cancelled.isPresent() || !Boolean.TRUE.equals(first.getInput(MORE))) {
      return cancelled;
    }
    memory.recallExpertInputs();
    if (expert.size() <= MAX_ROWS) {
      return harvest(view(expert, title + ": more options"));
    }
    List<ModuleItem<?>> results = new ArrayList<>(expert);
    results.removeIf(input -> !RetinaCommand.OF_RESULTS.equals(input.get(RetinaCommand.EXPERT)));
    expert.removeAll(results);
    cancelled = harvest(view(expert, "More options, 1 of 2"));
    return cancelled.isPresent() ? cancelled : harvest(view(results, "More options, 2 of 2"));
  }

  /** Each user interface has a harvester, which acts only if that interface is visible. */
  private Optional<String> harvest(Module view) {
    PluginService plugins = command.context().service(PluginService.class);
    for (PreprocessorPlugin step : plugins.createInstancesOfType(PreprocessorPlugin.class)) {
      if (step instanceof InputHarvester) {
        step.process(view);
        if (step.isCanceled()) {
          return Optional.of(step.getCancelReason());
        }
      }
    }
    return Optional.empty();
  }

  private Module view(List<ModuleItem<?>> inputs, String title) {
    List<ModuleItem<?>> rows = new ArrayList<>();
    inputs.forEach(input -> rows.add(new Row(input.getName())));
    if (!rows.isEmpty()) {
      rows.add(new Row("help"));
    }
    CommandInfo shown =
        new CommandInfo(info) {
          @Override
          public Iterable<ModuleItem<?>> inputs() {
            return rows;
          }

          @Override
          public String getTitle() {
            return title;
          }
        };
    return new CommandModule(shown, command);
  }

  private final class Row extends CommandModuleItem<Object> {
    Row(String key) {
      super(info, info.getInput(key).getField());
    }

    @Override
    public String getLabel() {
      return labels.getOrDefault(getName(), super.getLabel());
    }

    @Override
    public String getDescription() {
      return descriptions.getOrDefault(getName(), super.getDescription());
    }
  }
}
