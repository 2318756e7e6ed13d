package retinamontage.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every subcommand that registers images or OCT volumes of one eye. */
final class RegistrationOptions {
  @Option(names = "--geometry-only", description = "Match by the landmarks' positions alone.")
  boolean geometryOnly;

  @Option(names = "--channel", paramLabel = "N", description = ImageOptions.CHANNEL_HELP)
  @Nullable Integer channel;

  @Mixin EnFaceOptions enFace = new EnFaceOptions();

  @Mixin OpticsOptions optics = new OpticsOptions();
}
