package retinamontage.fiji;

import ij.Macro;
import java.awt.GraphicsEnvironment;
import java.util.List;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;
import org.scijava.prefs.PrefService;
import org.scijava.ui.UIService;
import retinamontage.core.InputException;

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
    command.wordWith(
        message ->
            OptionNames.replace(
                message, module.getInfo(), input -> "the " + input.getName() + " option"));
    String options = Macro.getOptions();
    boolean filled = isFilledByCaller(module, inputs, options == null ? "" : options);
    module.getInfo().inputs().forEach(input -> module.resolveInput(input.getName()));
    if (filled) {
      return;
    }
    if (options != null) {
      command.startWith(() -> MacroOptions.fill(module, options));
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
    Recording recording = new Recording(module);
    command.startWith(recording::begin);
    command.finishWith(
        succeeded -> {
          memory.store(succeeded);
          recording.end(succeeded);
        });
    command.isFromDialog = true;
    InputDialog dialog = new InputDialog(module);
    command.wordWith(message -> OptionNames.replace(message, module.getInfo(), dialog::nameOf));
    try {
      command.prepareDialog(dialog);
    } catch (InputException refusal) {
      command.startWith(
          () -> {
            throw refusal;
          });
      return;
    }
    try (WarmUp warmUp = new WarmUp()) {
      if (command instanceof RegistrationCommand) {
        warmUp.start();
      }
      if (!dialog.show(memory)) {
        cancel("");
      }
    }
  }
}
