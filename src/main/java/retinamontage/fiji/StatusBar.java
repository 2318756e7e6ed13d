package retinamontage.fiji;

import ij.IJ;
import retinamontage.core.Progress;

/** Shows progress in Fiji's main window, and cancels on Esc. */
final class StatusBar implements Progress, AutoCloseable {
  /** ImageJ shows counted progress also in batch mode, unlike a fraction. */
  private static final int PERCENT = 100;

  private StatusBar() {}

  /** Forgets an Esc that was meant for something earlier. */
  static StatusBar start() {
    IJ.resetEscape();
    return new StatusBar();
  }

  @Override
  public void show(String step, double fraction) {
    IJ.showStatus(step + "... (Esc cancels)");
    IJ.showProgress((int) (fraction * PERCENT), PERCENT);
  }

  @Override
  public boolean isCancelled() {
    return IJ.escapePressed();
  }

  @Override
  public void close() {
    IJ.showProgress(PERCENT, PERCENT);
    IJ.showStatus("");
  }
}
