package retinamontage.fiji;

import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;
import org.scijava.plugin.PluginService;
import org.scijava.prefs.PrefService;
import org.scijava.widget.InputHarvester;

/** Opens a second dialog with the expert inputs, if the first one's box for it was ticked. */
@Plugin(type = PreprocessorPlugin.class, priority = InputHarvester.PRIORITY - 1)
public final class MoreOptions extends AbstractPreprocessorPlugin {
  /** The name of the box. It is no macro key, so it is declared as invisible. */
  static final String BOX = "more";

  static final String LABEL = "More options after OK";

  @Override
  public void process(Module module) {
    if (!(module.getDelegateObject() instanceof RetinaCommand)
        || !Boolean.TRUE.equals(module.getInput(BOX))) {
      return;
    }
    new DialogMemory(module, context().service(PrefService.class)).recallExpertInputs();
    for (ModuleItem<?> input : Inputs.of(module.getInfo())) {
      if (input.is(RetinaCommand.EXPERT)) {
        module.unresolveInput(input.getName());
      }
    }
    for (PreprocessorPlugin step :
        context().service(PluginService.class).createInstancesOfType(PreprocessorPlugin.class)) {
      if (step instanceof InputHarvester && !isCanceled()) {
        step.process(module);
        if (step.isCanceled()) {
          cancel(step.getCancelReason());
        }
      }
    }
  }
}
