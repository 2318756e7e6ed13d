package retinamontage.cli;

import picocli.CommandLine.Option;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.SeriesSettings;

/** The options of every subcommand that aligns series. */
final class SeriesOptions {
  @Option(names = "--crop", description = "Keep only what all frames of a series show.")
  boolean crop;

  @Option(
      names = "--average",
      description = "Also write the mean of a series' frames, without the poor ones.")
  boolean average;

  SeriesSettings toSettings(MontageSettings shared, boolean volumes) {
    return SeriesSettings.of(shared).withCrop(crop).withAverage(average).withVolumes(volumes);
  }
}
