package retinamontage.fiji;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Macro;
import ij.Menus;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.PlugIn;
import java.util.Hashtable;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.scijava.command.CommandInfo;

/**
 * Lets plain ImageJ's macro interpreter call our commands, as Fiji's legacy layer does. ImageJ
 * makes an instance for each call. It needs a display.
 */
public final class MacroBridge implements PlugIn {
  static final String ERROR_MARK = "Macro error: ";

  /** A dialog that waits for a click would otherwise hang the build. */
  private static final int TIME_OUT_SECONDS = 120;

  @Override
  public void run(String className) {
    try (HeadlessFiji fiji = new HeadlessFiji()) {
      fiji.runOnThisThread(Class.forName(className).asSubclass(RetinaCommand.class));
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /** Enters the commands under their menu labels. */
  @SuppressWarnings("unchecked")
  static void install() {
    if (IJ.getInstance() == null) {
      // Without a main window, ImageJ would treat every macro as if it ran in batch mode.
      new ImageJ(ImageJ.NO_SHOW).exitWhenQuitting(false);
    }
    Hashtable<String, String> labels = Menus.getCommands();
    try (HeadlessFiji fiji = new HeadlessFiji()) {
      for (CommandInfo command : fiji.commands()) {
        String call = MacroBridge.class.getName() + "(\"" + command.getClassName() + "\")";
        labels.put(command.getMenuPath().getLeaf().getName(), call);
      }
    }
  }

  /** Runs the macro from a clean slate, and returns the Log, followed by any error. */
  static String interpret(String macro, String argument) {
    FutureTask<String> task = new FutureTask<>(() -> interpretHere(macro, argument));
    // ImageJ knows a macro's thread by its name.
    Thread thread = new Thread(task, "Run$_Macro$");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(TIME_OUT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new AssertionError("The macro crashed or hung. The Log holds: " + IJ.getLog(), e);
    }
  }

  private static String interpretHere(String macro, String argument) {
    IJ.log("\\Clear");
    ResultsTable.getResultsTable().reset();
    Interpreter interpreter = new Interpreter();
    // An error is then kept as a message, and opens no modal dialog.
    interpreter.setIgnoreErrors(true);
    try {
      interpreter.run(macro, argument);
    } catch (RuntimeException e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
    } finally {
      closeImages();
    }
    String error = interpreter.getErrorMessage();
    return Objects.toString(IJ.getLog(), "") + (error == null ? "" : ERROR_MARK + error);
  }

  private static void closeImages() {
    for (ImagePlus image : Windows.openImages()) {
      image.changes = false;
      image.close();
    }
    WindowManager.setTempCurrentImage(null);
    Interpreter.batchMode = false;
  }
}
