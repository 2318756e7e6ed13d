package retinamontage.fiji;

import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.frame.RoiManager;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.module.Module;
import org.scijava.module.ModuleRunner;
import org.scijava.module.ModuleService;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.PluginService;
import org.scijava.script.ScriptService;

/** SciJava's real pipeline, with our preprocessor, as scripts and macros enter it. */
final class HeadlessFiji implements AutoCloseable {
  private final Context context = new Context();

  List<CommandInfo> commands() {
    return context.service(CommandService.class).getCommands().stream()
        .filter(command -> command.getClassName().startsWith("retinamontage."))
        .toList();
  }

  /** Runs the command with alternating keys and values. */
  Module script(Class<? extends RetinaCommand> command, Object... inputs) {
    try {
      return context.service(CommandService.class).run(command, true, inputs).get();
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  /** Runs the command with macro options, while the images are open in batch mode. */
  Module macro(Class<? extends RetinaCommand> command, String options, ImagePlus... open) {
    Thread thread = Thread.currentThread();
    String name = thread.getName();
    // ImageJ gives macro options only to threads with such a name.
    thread.setName("Run$_test");
    Macro.setOptions(options);
    Interpreter.batchMode = true;
    try {
      List.of(open).forEach(Interpreter::addBatchModeImage);
      return runOnThisThread(command);
    } finally {
      Windows.openImages().forEach(Interpreter::removeBatchModeImage);
      WindowManager.setTempCurrentImage(null);
      // With a display, ROIs for an image that is not open go there, and would meet the next test.
      RoiManager manager = RoiManager.getRawInstance();
      if (manager != null) {
        manager.reset();
        manager.close();
      }
      Interpreter.batchMode = false;
      Macro.setOptions(null);
      thread.setName(name);
    }
  }

  /** Runs the command with this thread's macro options. */
  Module runOnThisThread(Class<? extends RetinaCommand> command) {
    Module module = module(command);
    List<PreprocessorPlugin> steps =
        context.service(PluginService.class).createInstancesOfType(PreprocessorPlugin.class);
    new ModuleRunner(context, module, steps, List.of()).run();
    return module;
  }

  /** Runs a BeanShell script with values for its parameters. */
  Module beanShell(Path script, Map<String, Object> inputs) {
    ScriptService scripts = context.service(ScriptService.class);
    scripts
        .getIndex()
        .add(new ScriptEngineManager().getEngineByExtension("bsh").getFactory(), false);
    try {
      return scripts.run(script.toFile(), true, inputs).get();
    } catch (InterruptedException | ExecutionException | IOException | ScriptException e) {
      throw new AssertionError(e);
    }
  }

  Module module(Class<? extends RetinaCommand> command) {
    CommandInfo info = context.service(CommandService.class).getCommand(command);
    return context.service(ModuleService.class).createModule(info);
  }

  @Override
  public void close() {
    context.dispose();
  }
}
