package retinamontage.fiji;

import ij.Macro;
import java.awt.GraphicsEnvironment;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;
import org.scijava.prefs.PrefService;
import org.scijava.ui.UIService;
import retinamontage.core.InputException;
import retinamontage.core.Parallel;

/**
 * Fills a {@link RetinaCommand} from macro options or a dialog, and leaves other commands alone. It
 * runs after Fiji has read the macro options, and before Fiji would guess or ask for what they
 * omit.
 */
@Plugin(type = PreprocessorPlugin.class, priority = 1.5 * Priority.VERY_HIGH)
public final class InputPreprocessor extends AbstractPreprocessorPlugin {
  @Override
  public void process(Module module) {
    if (!(module.getDelegateObject() instanceof RetinaCommand)) {
      return;
    }
    RetinaCommand command = (RetinaCommand) module.getDelegateObject();
    module.getInfo().outputs().forEach(output -> module.resolveOutput(output.getName()));
    List<Input> inputs = Input.of(module.getInfo());

    String options = Macro.getOptions();
    boolean filled = isFilledByCaller(module, inputs, options == null ? "" : options);
    module.getInfo().inputs().forEach(input -> module.resolveInput(input.getName()));
    if (filled) {
      return;
    }
    if (options != null) {
      command.caller = () -> MacroOptions.fill(module, options);
    } else if (canShowDialog()) {
      showDialog(module, command);
    }
  }

  /** A script that passes values itself may run under macro options that are not meant for us. */
  private static boolean isFilledByCaller(Module module, List<Input> inputs, String options) {
    return inputs.stream()
        .map(ModuleItem::getName)
        .anyMatch(
            key -> module.isInputResolved(key) && MacroOptions.readByFiji(options, key) == null);
  }

  /** Fiji shows none before its main window, so not in a macro that is given at its start. */
  private boolean canShowDialog() {
    return !GraphicsEnvironment.isHeadless() && context().service(UIService.class).isVisible();
  }

  private void showDialog(Module module, RetinaCommand command) {
    DialogMemory memory = new DialogMemory(module, context().service(PrefService.class));
    memory.recall();
    Recording.takeOver();
    DialogCaller caller = new DialogCaller(memory, new Recording(module));
    command.caller = caller;
    command.isFromDialog = true;
    try {
      command.prepareDialog();
    } catch (InputException refusal) {
      caller.refusal = refusal;
      return;
    }
    try (WarmUp.Rounds warmUp = context().service(WarmUp.class).new Rounds()) {
      if (command instanceof RegistrationCommand) {
        Parallel.ahead(warmUp);
      }
      if (!new InputDialog(module).show(memory)) {
        cancel("");
      }
    }
  }

  /** A user at the dialog, whose values are remembered and recorded. */
  static final class DialogCaller implements RetinaCommand.Caller {
    private final DialogMemory memory;
    private final Recording recording;

    /** Why the dialog would have been of no use. */
    @Nullable InputException refusal;

    DialogCaller(DialogMemory memory, Recording recording) {
      this.memory = memory;
      this.recording = recording;
    }

    @Override
    public void begin() {
      if (refusal != null) {
        throw refusal;
      }
      recording.begin();
    }

    @Override
    public void end(boolean succeeded) {
      memory.store(succeeded);
      recording.end(succeeded);
    }

    @Override
    public String nameOf(Input input) {
      return InputDialog.nameOf(input);
    }
  }
}
