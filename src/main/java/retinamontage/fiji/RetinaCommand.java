package retinamontage.fiji;

import ij.IJ;
import ij.Macro;
import java.awt.GraphicsEnvironment;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.ItemVisibility;
import org.scijava.command.ContextCommand;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.thread.ThreadService;
import org.scijava.widget.Button;
import retinamontage.core.ExitStatus;
import retinamontage.core.InputException;
import retinamontage.core.Progress;

/**
 * A command that behaves alike from the menu, from a macro and headless. A subclass declares its
 * inputs and implements {@link #execute}; {@link InputPreprocessor} fills the inputs, and failures
 * are reported here.
 *
 * <p>Shared inputs are declared in base classes, as SciJava finds no others: {@link FileCommand},
 * or the chain of {@link FolderCommand}, {@link RegistrationCommand} and {@link StitchingCommand}.
 *
 * <p>An input's name is its macro key, in lower-case letters alone. Each has {@code persist =
 * false} and {@code required = false}, and images also {@code autoFill = false}. Fiji shows no
 * output by itself: use {@link Windows}.
 */
public abstract class RetinaCommand extends ContextCommand {
  static final String TITLE = "Retina Montage";
  static final String MENU = "Plugins>" + TITLE + ">";

  /** The attribute of an input that the dialog leaves out. */
  static final String SCRIPTS_ONLY = "scripts-only";

  /** The attribute of an input that an {@link InputDialog} shows only on request. */
  static final String EXPERT = "expert";

  /** The value of that attribute for a choice of results, which may get a dialog of its own. */
  static final String OF_RESULTS = "results";

  /**
   * The attribute of an input that describes the camera or the user's taste, and so is offered
   * again. Any other may belong to one eye, and starts from its default.
   */
  static final String KEPT = "kept";

  /** Whether a failure ends a headless Fiji with the command line's exit status. */
  @Parameter(persist = false, required = false, attrs = @Attr(name = SCRIPTS_ONLY))
  boolean exitstatus;

  @Parameter(
      label = "More options after OK",
      description = "Goes on to the expert settings.",
      visibility = ItemVisibility.INVISIBLE,
      persist = false,
      required = false)
  boolean more;

  @Parameter(
      label = "Help",
      description = "Opens this command's page of the manual.",
      callback = "showHelp",
      visibility = ItemVisibility.INVISIBLE,
      persist = false,
      required = false)
  @Nullable Button help;

  @Parameter(type = ItemIO.OUTPUT)
  int status;

  /** The explanation of a failure, or the empty text. */
  @Parameter(type = ItemIO.OUTPUT)
  String message = "";

  private UnaryOperator<String> wording = UnaryOperator.identity();
  private Runnable beforeWork = () -> {};
  private Consumer<Boolean> afterWork = succeeded -> {};

  /** Does the work, and throws {@link InputException} for what the user must change. */
  abstract void execute(Progress progress);

  /** Suggests values for the dialog, or throws {@link InputException} if it would be of no use. */
  void prepareDialog(InputDialog dialog) {}

  /** Whether it has told the user of the failure itself, with a way on. */
  boolean offerRemedy(Throwable failure) {
    return false;
  }

  /** Notes that some images or eyes were left out, which stops no macro. */
  final void markPartlyDone() {
    status = ExitStatus.PARTLY_DONE.code();
  }

  /** Defers a step of the preprocessing, so that its failure is reported like any other. */
  final void startWith(Runnable step) {
    beforeWork = step;
  }

  /** Sets how a failure's message comes to name the options as this run's user knows them. */
  final void wordWith(UnaryOperator<String> terms) {
    wording = terms;
  }

  /** The Help button's callback. */
  protected final void showHelp() {
    String menuPath = getClass().getAnnotation(Plugin.class).menuPath();
    Manual.show(Manual.pageOf(menuPath.substring(MENU.length())));
  }

  /** Sets a step that learns whether the work succeeded. */
  final void finishWith(Consumer<Boolean> step) {
    afterWork = step;
  }

  /** After Esc or a failure, this keeps "Command finished" out of the status bar. */
  @Override
  public final boolean isCanceled() {
    return !message.isEmpty() || super.isCanceled();
  }

  @Override
  public final void run() {
    Throwable failure = attempt();
    afterWork.accept(failure == null);
    if (failure != null) {
      report(failure);
    } else if (exitstatus && status != ExitStatus.DONE.code()) {
      System.exit(status);
    }
  }

  private @Nullable Throwable attempt() {
    try (StatusBar progress = StatusBar.start()) {
      beforeWork.run();
      if (exitstatus && !GraphicsEnvironment.isHeadless()) {
        throw new InputException("The option exitstatus is for a headless Fiji. Leave it out.");
      }
      execute(progress);
      Windows.passActiveImageTo(
          context().service(ThreadService.class).getParent(Thread.currentThread()));
      return null;
    } catch (RuntimeException | OutOfMemoryError e) {
      return e;
    }
  }

  private void report(Throwable failure) {
    ExitStatus outcome = ExitStatus.of(failure);
    status = outcome.code();
    message = wording.apply(ExitStatus.explain(failure));
    if (outcome == ExitStatus.FAULT) {
      IJ.handleException(failure);
    }
    if (exitstatus && GraphicsEnvironment.isHeadless()) {
      System.err.println(TITLE + ": " + message);
      System.exit(status);
    }
    if (outcome == ExitStatus.CANCELLED && !IJ.isMacro()) {
      // Fiji overwrites the status bar when a command ends.
      Windows.log(message);
    } else if (!offerRemedy(failure)) {
      dropMacroOptions();
      Windows.showError(message);
    }
  }

  /**
   * ImageJ hides its box for a macro error while there are options. It drops those of this thread,
   * but Fiji also looks for them on the threads that started it.
   */
  private void dropMacroOptions() {
    ThreadService threads = context().service(ThreadService.class);
    Set<Thread> seen = new HashSet<>();
    Thread caller = threads.getParent(Thread.currentThread());
    while (caller != null && seen.add(caller)) {
      Macro.setOptions(caller, null);
      caller = threads.getParent(caller);
    }
  }
}
