package retinamontage.workflow;

import java.util.LinkedHashMap;
import java.util.Map;
import retinamontage.core.Choices;
import retinamontage.oct.Direction;
import retinamontage.oct.Slab;
import retinamontage.oct.Spacing;
import retinamontage.oct.Statistic;

/**
 * How an OCT volume becomes an en-face image. Each {@code with} method checks its value and returns
 * a copy.
 */
public final class EnFaceSettings {
  final Settings values;

  private EnFaceSettings(Settings values) {
    this.values = values;
  }

  /** {@return the mean of the outer retina, without stripes, and with the calibration's spacing} */
  public static EnFaceSettings defaults() {
    return new EnFaceSettings(new Settings());
  }

  /**
   * {@return a copy with another slab}
   *
   * @param text {@code outer}, {@code inner}, {@code whole}, or two bounds such as {@code
   *     ilm+3:rpe-60um}; offsets count downwards, in voxels unless they end in {@code um}
   */
  public EnFaceSettings withSlab(String text) {
    return new EnFaceSettings(values.with(copy -> copy.slab = Slab.parse(text)));
  }

  /**
   * {@return a copy with another statistic of the slab}
   *
   * @param name {@code mean} or {@code max}
   */
  public EnFaceSettings withStatistic(String name) {
    return new EnFaceSettings(
        values.with(copy -> copy.statistic = Choices.parse(Statistic.class, name)));
  }

  /**
   * {@return a copy with a spacing that overrides the calibration's}
   *
   * @param text the micrometres between A-scans, B-scans and optionally voxels in depth, such as
   *     {@code 11.7,47.2,2}; or the size of the scan, such as {@code 6x6x2mm}
   */
  public EnFaceSettings withSpacing(String text) {
    return new EnFaceSettings(values.with(copy -> copy.spacing = Spacing.parse(text)));
  }

  /**
   * {@return a copy with or without stripes}
   *
   * @param keep whether to leave each B-scan's brightness as it is, for measuring
   */
  public EnFaceSettings withStripesKept(boolean keep) {
    return new EnFaceSettings(values.with(copy -> copy.keepStripes = keep));
  }

  /**
   * {@return a copy that says which way the B-scans run, for volumes whose header does not} It
   * holds for registering; a volume's own en-face image keeps the order of its B-scans.
   *
   * @param name {@code down} if the first is the top one, {@code up}, or {@code auto} to try both
   */
  public EnFaceSettings withDirection(String name) {
    return new EnFaceSettings(
        values.with(copy -> copy.direction = Choices.parse(Direction.class, name)));
  }

  boolean isDefault() {
    return toRecord().equals(defaults().toRecord());
  }

  /** The record for the registration file. */
  Map<String, Object> toRecord() {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("slab", values.slab.toString());
    record.put("statistic", Choices.label(values.statistic));
    record.put("keepStripes", values.keepStripes);
    if (values.spacing.aScanUm().isPresent()) {
      record.put("spacing", values.spacing.toString());
    }
    if (values.direction != Direction.AUTO) {
      record.put("direction", Choices.label(values.direction));
    }
    return record;
  }
}
