package retinamontage.workflow;

import java.util.LinkedHashMap;
import java.util.Map;
import retinamontage.core.Choices;
import retinamontage.oct.Slab;
import retinamontage.oct.Spacing;
import retinamontage.oct.Statistic;

/**
 * How an OCT volume becomes an en-face image. Each {@code with} method checks its value and returns
 * a copy.
 */
public final class EnFaceSettings {
  private final Slab slab;
  private final Statistic statistic;
  private final Spacing spacing;
  private final boolean keepStripes;

  private EnFaceSettings(Slab slab, Statistic statistic, Spacing spacing, boolean keepStripes) {
    this.slab = slab;
    this.statistic = statistic;
    this.spacing = spacing;
    this.keepStripes = keepStripes;
  }

  /** The mean of the outer retina, without stripes, and with the calibration's spacing. */
  public static EnFaceSettings defaults() {
    return new EnFaceSettings(Slab.OUTER, Statistic.MEAN, Spacing.UNKNOWN, false);
  }

  /**
   * The slab {@code outer}, {@code inner} or {@code whole}, or one between two bounds such as
   * {@code ilm+3:rpe-60um}. Offsets count downwards, in voxels unless they end in {@code um}.
   */
  public EnFaceSettings withSlab(String text) {
    return new EnFaceSettings(Slab.parse(text), statistic, spacing, keepStripes);
  }

  /** What to take of the slab: {@code mean} or {@code max}. */
  public EnFaceSettings withStatistic(String name) {
    return new EnFaceSettings(slab, Choices.parse(Statistic.class, name), spacing, keepStripes);
  }

  /**
   * The micrometres between A-scans, between B-scans and optionally between voxels in depth, such
   * as {@code 11.7,47.2,2}; or the size of the scan, such as {@code 6x6x2mm}. They go before the
   * calibration.
   */
  public EnFaceSettings withSpacing(String text) {
    return new EnFaceSettings(slab, statistic, Spacing.parse(text), keepStripes);
  }

  /** Whether to leave each B-scan's brightness as it is, for measuring. */
  public EnFaceSettings withStripesKept(boolean keep) {
    return new EnFaceSettings(slab, statistic, spacing, keep);
  }

  Slab slab() {
    return slab;
  }

  Statistic statistic() {
    return statistic;
  }

  Spacing spacing() {
    return spacing;
  }

  boolean keepsStripes() {
    return keepStripes;
  }

  boolean isDefault() {
    return toRecord().equals(defaults().toRecord());
  }

  /** The record for the registration file. */
  Map<String, Object> toRecord() {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("slab", slab.toString());
    record.put("statistic", Choices.label(statistic));
    record.put("keepStripes", keepStripes);
    if (spacing.aScanUm().isPresent()) {
      record.put("spacing", spacing.toString());
    }
    return record;
  }
}
