package retinamontage.fiji;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.Menus;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.PlugIn;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Hashtable;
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
    // The first command that ImageJ runs makes it build its menus.
    IJ.run("Close All");
    Hashtable<String, String> labels = Menus.getCommands();
    try (HeadlessFiji fiji = new HeadlessFiji()) {
      for (CommandInfo command : fiji.commands()) {
        String call = MacroBridge.class.getName() + "(\"" + command.getClassName() + "\")";
        labels.put(command.getMenuPath().getLeaf().getName(), call);
      }
    }
  }

  /** Runs the macro from a clean slate, and returns what it printed, its errors included. */
  static String interpret(String macro, String argument) {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream console = System.out;
    System.setOut(new PrintStream(log, true, UTF_8));
    FutureTask<Void> task = new FutureTask<>(() -> interpretHere(macro, argument), null);
    // ImageJ knows a macro's thread by its name.
    Thread thread = new Thread(task, "Run$_Macro$");
    thread.setDaemon(true);
    thread.start();
    try {
      task.get(TIME_OUT_SECONDS, TimeUnit.SECONDS);
      return log.toString(UTF_8);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new AssertionError("The macro did not end well. It printed: " + log.toString(UTF_8), e);
    } finally {
      System.setOut(console);
    }
  }

  private static void interpretHere(String macro, String argument) {
    ResultsTable.getResultsTable().reset();
    Interpreter interpreter = new Interpreter();
    // An error of syntax then ends the macro without a modal dialog.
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
    if (interpreter.getErrorMessage() != null) {
      throw new AssertionError(
          "Line " + interpreter.getLineNumber() + ": " + interpreter.getErrorMessage());
    }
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
