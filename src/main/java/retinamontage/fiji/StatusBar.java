package retinamontage.fiji;

import ij.IJ;
import retinamontage.core.Progress;

/** Shows progress in Fiji's main window, and cancels on Esc. */
final class StatusBar implements Progress, AutoCloseable {
  /** ImageJ hides its bar in a macro that runs in batch mode, unless the value is negative. */
  private static final double ALSO_IN_BATCH_MODE = -1;

  private StatusBar() {}

  /** Forgets an Esc that was meant for something earlier. */
  static StatusBar start() {
    IJ.resetEscape();
    return new StatusBar();
  }

  @Override
  public void show(String step, double fraction) {
    IJ.showStatus(step + "... (Esc cancels)");
    IJ.showProgress(ALSO_IN_BATCH_MODE * fraction);
  }

  @Override
  public boolean isCancelled() {
    return IJ.escapePressed();
  }

  @Override
  public void close() {
    IJ.showProgress(1);
    IJ.showStatus("");
  }
}
