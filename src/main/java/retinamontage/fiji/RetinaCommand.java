package retinamontage.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.ContextCommand;
import org.scijava.module.Module;
import org.scijava.plugin.Parameter;
import org.scijava.thread.ThreadService;
import retinamontage.core.ExitStatus;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.option.Command;
import retinamontage.option.Option;
import retinamontage.option.Settings;

/**
 * A command that behaves alike from the menu, from a macro and headless. A subclass lists its
 * {@link #options} and implements {@link #execute}; {@link InputPreprocessor} fills them, and
 * failures are reported here. Fiji shows no output by itself: use {@link Windows}.
 */
public abstract class RetinaCommand extends ContextCommand {
  static final String TITLE = "Retina Montage";

  /** Whether a failure ends a headless Fiji with the command line's exit status. */
  static final Option<Boolean> EXIT_STATUS = Option.ofSwitch("exitstatus");

  @Parameter(type = ItemIO.OUTPUT)
  int status;

  /** The explanation of a failure, or the empty text. */
  @Parameter(type = ItemIO.OUTPUT)
  String message = "";

  /** What the dialog, the macro or the script has set, in the types of the {@link Input}s. */
  final Map<Option<?>, @Nullable Object> values = new LinkedHashMap<>();

  /** Those values as checked settings, from the start of {@link #execute}. */
  Settings given = Settings.NONE;

  /** Whether a user started it from its dialog, and so gets fewer windows than a macro does. */
  boolean isFromDialog;

  Caller caller = () -> {};

  /** SciJava's side of this run, which knows the inputs. */
  @Nullable Module module;

  /** The script, the macro or the dialog that started a run. */
  interface Caller {
    /**
     * The first step of the work, so that a failure in filling the inputs is told like any other.
     */
    void begin();

    default void end(boolean succeeded) {}

    /** An input as a failure's message is to name it. */
    default String nameOf(Input input) {
      return "the " + input.getName() + " option";
    }
  }

  /** Its inputs, in the order of their rows. */
  List<Option<?>> options() {
    return Collections.emptyList();
  }

  /** Options that only Fiji has, and then a command's, unless one of the former has their key. */
  static List<Option<?>> optionsOf(Command shared, Option<?>... own) {
    return Lists.concat(Arrays.asList(own), shared.options());
  }

  /** Does the work, and throws {@link InputException} for what the user must change. */
  abstract void execute(Progress progress);

  /** Suggests values for the dialog, or throws {@link InputException} if it would be of no use. */
  void prepareDialog() {}

  /** Sets the value with which the dialog starts. */
  final void suggest(Option<?> option, Object value) {
    values.put(option, value);
  }

  /** The image that this option must hold. */
  final ImagePlus image(Option<ImagePlus> option) {
    return withPixels(given.find(option), option);
  }

  /** As {@link #image}, for a command on one image, which by default is the active one. */
  final ImagePlus imageOrActive(Option<ImagePlus> option) {
    return withPixels(findOrActive(option), option);
  }

  final Optional<ImagePlus> findOrActive(Option<ImagePlus> option) {
    return given.has(option)
        ? given.find(option)
        : Optional.ofNullable(WindowManager.getCurrentImage());
  }

  private static ImagePlus withPixels(Optional<ImagePlus> image, Option<ImagePlus> option) {
    return image
        .filter(open -> open.getProcessor() != null)
        .orElseThrow(
            () ->
                InputException.format(
                    "The image \"%s\" is missing. Give the title of an open image, or a file's path.",
                    option.key()));
  }

  /** Whether it has told the user of the failure itself, with a way on. */
  boolean offerRemedy(Throwable failure) {
    return false;
  }

  /** Notes that some images or eyes were left out, which stops no macro. */
  final void markPartlyDone() {
    status = ExitStatus.PARTLY_DONE.code();
  }

  /** After Esc or a failure, this keeps "Command finished" out of the status bar. */
  @Override
  public final boolean isCanceled() {
    return !message.isEmpty() || super.isCanceled();
  }

  @Override
  public final void run() {
    Throwable failure = attempt();
    caller.end(failure == null);
    if (failure != null) {
      report(failure);
    } else if (exits() && status != ExitStatus.DONE.code()) {
      System.exit(status);
    }
  }

  /** It is read apart from the other options, since it decides how their faults are reported. */
  private boolean exits() {
    return Boolean.TRUE.equals(values.get(EXIT_STATUS));
  }

  private @Nullable Throwable attempt() {
    try (StatusBar progress = StatusBar.start()) {
      caller.begin();
      if (exits() && !GraphicsEnvironment.isHeadless()) {
        throw new InputException("The option exitstatus is for a headless Fiji. Leave it out.");
      }
      given = Input.settings(Objects.requireNonNull(module));
      execute(progress);
      Windows.passActiveImageTo(
          context().service(ThreadService.class).getParent(Thread.currentThread()));
      return null;
    } catch (RuntimeException | OutOfMemoryError e) {
      return e;
    }
  }

  /**
   * The message with each option of this command, as {@link Option#toString} names it, in the
   * caller's words.
   */
  final String reworded(String message) {
    String text = message;
    for (Input input : Input.of(Objects.requireNonNull(module).getInfo())) {
      text = input.option.renamedIn(text, caller.nameOf(input));
    }
    return text;
  }

  private void report(Throwable failure) {
    ExitStatus outcome = ExitStatus.of(failure);
    status = outcome.code();
    message = reworded(Windows.explain(failure));
    if (exits() && GraphicsEnvironment.isHeadless()) {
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
    Thread parent = threads.getParent(Thread.currentThread());
    while (parent != null && seen.add(parent)) {
      Macro.setOptions(parent, null);
      parent = threads.getParent(parent);
    }
  }
}
