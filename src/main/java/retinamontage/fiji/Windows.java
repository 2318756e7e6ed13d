package retinamontage.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import retinamontage.core.ExitStatus;
import retinamontage.core.InputException;

/** Shows results at once, so that a macro's next line finds them, and as far as headless allows. */
final class Windows {
  /** ImageJ's message boxes do not wrap their text. */
  private static final Pattern FULL_LINE = Pattern.compile("(.{60,}?) ");

  private static final String RESULT_PROPERTY = "retinamontage.result";

  private Windows() {}

  /** The open images, in the order in which they were opened. */
  static List<ImagePlus> openImages() {
    List<ImagePlus> images = new ArrayList<>();
    for (int index = 1; index <= WindowManager.getImageCount(); index++) {
      images.add(WindowManager.getImage(index));
    }
    return images;
  }

  /** The active image, or an {@link InputException} with that message. */
  static ImagePlus activeImage(String refusal) {
    ImagePlus image = WindowManager.getCurrentImage();
    if (image == null) {
      throw new InputException(refusal);
    }
    return image;
  }

  static void show(ImagePlus image) {
    if (!GraphicsEnvironment.isHeadless() || Interpreter.isBatchMode()) {
      image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
      image.show();
    }
  }

  /** Shows an image that must not be taken for a field by a later command. */
  static void showResult(ImagePlus image) {
    markAsResult(image);
    show(image);
  }

  static void markAsResult(ImagePlus image) {
    image.setProperty(RESULT_PROPERTY, true);
  }

  static boolean isResult(ImagePlus image) {
    return image.getProperty(RESULT_PROPERTY) != null;
  }

  /** In batch mode each thread has its own active image, and a command has its own thread. */
  static void passActiveImageTo(@Nullable Thread caller) {
    ImagePlus shown = WindowManager.getTempCurrentImage();
    if (shown != null && caller != null && Interpreter.isBatchMode()) {
      WindowManager.setTempCurrentImage(null);
      WindowManager.setTempCurrentImage(caller, shown);
    }
  }

  /** Shows the table under its own title or, on request, in place of the user's Results. */
  static void show(ResultsTable table, String title, boolean asResults) {
    if (asResults) {
      Analyzer.setResultsTable(table);
    }
    if (!GraphicsEnvironment.isHeadless()) {
      table.show(asResults ? "Results" : title);
    }
  }

  static void log(List<String> messages) {
    messages.forEach(Windows::log);
  }

  static void log(String message) {
    IJ.log(RetinaCommand.TITLE + ": " + message);
  }

  /** The message in lines. A leading space keeps Swing from reading a name in it as HTML. */
  static String wrapped(String message) {
    return FULL_LINE.matcher(message).replaceAll("$1\n").replaceAll("(?im)^<html", " $0");
  }

  /** What to tell of a failure. A fault of the program also shows its stack trace. */
  static String explain(Throwable failure) {
    if (ExitStatus.of(failure) == ExitStatus.FAULT) {
      IJ.handleException(failure);
    }
    return ExitStatus.explain(failure);
  }

  /** Shows the message and stops a running macro, which an exception would not do. */
  static void showError(String message) {
    boolean headless = GraphicsEnvironment.isHeadless();
    try {
      IJ.error(RetinaCommand.TITLE, headless ? message : wrapped(message));
    } catch (RuntimeException e) {
      // The macro is stopped by now, and SciJava would log this signal with a stack trace.
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
    }
  }
}
