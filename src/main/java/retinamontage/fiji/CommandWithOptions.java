package retinamontage.fiji;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.InstantiableException;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandModuleItem;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.PluginInfo;

/**
 * SciJava's description of a {@link RetinaCommand}, with an {@link Input} for each of its options.
 * SciJava's own way to such inputs, {@code DynamicCommand}, makes {@code CommandService.run} return
 * null.
 */
class CommandWithOptions extends CommandInfo {
  /** Made on first use, so that Fiji's start loads none of the options' classes. */
  private @Nullable Map<String, CommandModuleItem<?>> inputs;

  CommandWithOptions(PluginInfo<Command> plugin) {
    super(plugin);
  }

  private synchronized Map<String, CommandModuleItem<?>> inputsByKey() {
    if (inputs == null) {
      Map<String, CommandModuleItem<?>> all = new LinkedHashMap<>();
      // Of two options with one key, the first counts.
      newCommand()
          .options()
          .forEach(option -> all.putIfAbsent(option.key(), new Input(this, option)));
      all.put(RetinaCommand.EXIT_STATUS.key(), new Input(this, RetinaCommand.EXIT_STATUS));
      super.inputs().forEach(field -> all.put(field.getName(), (CommandModuleItem<?>) field));
      inputs = all;
    }
    return inputs;
  }

  private RetinaCommand newCommand() {
    try {
      return (RetinaCommand) createInstance();
    } catch (InstantiableException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public Iterable<ModuleItem<?>> inputs() {
    return new ArrayList<>(inputsByKey().values());
  }

  @Override
  public @Nullable CommandModuleItem<?> getInput(String key) {
    return inputsByKey().get(key);
  }

  @Override
  public Module createModule() {
    return createModule(newCommand());
  }

  @Override
  public Module createModule(Command command) {
    RetinaCommand own = (RetinaCommand) command;
    own.module =
        new CommandModule(this, command) {
          @Override
          public @Nullable Object getInput(String key) {
            ModuleItem<?> input = inputsByKey().get(key);
            return input instanceof Input
                ? own.values.getOrDefault(((Input) input).option, input.getDefaultValue())
                : super.getInput(key);
          }

          @Override
          public void setInput(String key, @Nullable Object value) {
            ModuleItem<?> input = inputsByKey().get(key);
            if (input instanceof Input) {
              own.values.put(((Input) input).option, value);
            } else {
              super.setInput(key, value);
            }
          }
        };
    return own.module;
  }
}
