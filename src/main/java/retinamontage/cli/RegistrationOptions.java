package retinamontage.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import retinamontage.workflow.MontageSettings;

/** The options of every subcommand that registers images or OCT volumes of one eye. */
final class RegistrationOptions {
  @Option(names = "--geometry-only", description = "Match by the landmarks' positions alone.")
  boolean geometryOnly;

  @Option(names = "--channel", paramLabel = "N", description = ImageOptions.CHANNEL_HELP)
  @Nullable Integer channel;

  @Mixin EnFaceOptions enFace = new EnFaceOptions();

  @Mixin OpticsOptions optics = new OpticsOptions();

  MontageSettings toSettings(@Nullable String reference) {
    MontageSettings settings =
        MontageSettings.defaults()
            .withOptics(optics.toOptics())
            .withEnFace(enFace.toSettings())
            .withGeometryOnly(geometryOnly);
    settings = channel == null ? settings : settings.withChannel(channel);
    return reference == null ? settings : settings.withReference(reference);
  }
}
