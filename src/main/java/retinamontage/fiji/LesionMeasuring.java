package retinamontage.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.awt.Window;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.option.Option;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.workflow.LesionGrowth;

/** Runs {@link LesionsOverTime} for its window, and records that as a macro would call it. */
final class LesionMeasuring {
  static final List<Option<?>> SCALE =
      Collections.unmodifiableList(
          Arrays.asList(Options.FIELD_OF_VIEW, Options.PIXEL_SPACING, Options.AXIAL_LENGTH));

  private final ImagePlus stack;

  /** That of the last measuring, which the next one replaces. */
  private volatile @Nullable ImagePlus picture;

  LesionMeasuring(ImagePlus stack) {
    this.stack = stack;
  }

  Optional<Window> pictureWindow() {
    return Optional.ofNullable(picture).map(ImagePlus::getWindow);
  }

  /**
   * Measures the ROI Manager's outlines with these options, shows the results and gives the
   * messages.
   */
  String run(Map<Option<?>, String> texts) {
    for (Option<?> option : SCALE) {
      if (!texts.getOrDefault(option, "0").matches("\\d+\\.?\\d*|\\.\\d+")) {
        throw new InputException("\"" + texts.get(option) + "\" is no number. Correct the scale.");
      }
    }
    Settings given = Settings.NONE.withTexts(texts);
    Optional<ImagePlus> image = Optional.of(stack);
    LesionGrowth growth =
        LesionsOverTime.measure(given, image, () -> LesionsOverTime.drawn(given, image)).get();
    Optional.ofNullable(picture).ifPresent(ImagePlus::close);
    ImagePlus next = growth.picture();
    picture = next;
    Windows.showResult(next);
    Windows.show(growth.table(), LesionsOverTime.TOTALS, false);
    Windows.show(growth.lesionTable(), LesionsOverTime.LESIONS, false);
    if (IJ.recording()) {
      Map<Option<?>, String> all = new LinkedHashMap<>(texts);
      all.put(CommonInputs.IMAGE, stack.getTitle());
      Recorder.recordString(
          Recording.line(LesionsOverTime.LABEL, all, Recorder.scriptMode()) + "\n");
    }
    return String.join("\n", growth.messages());
  }
}
