package retinamontage.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import retinamontage.core.Finding;
import retinamontage.core.Progress;
import retinamontage.core.Version;
import retinamontage.field.FieldSet;
import retinamontage.field.Source;
import retinamontage.image.Picture;
import retinamontage.io.FileContent;
import retinamontage.io.RegistrationFile;
import retinamontage.io.ResultFile;
import retinamontage.io.RunRecord;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.option.StoredSettings;
import retinamontage.registration.ClicksAlone;
import retinamontage.report.Html;
import retinamontage.report.Jpeg;
import retinamontage.report.Report;

/** Registered fields as a pair, a montage or a series: their pictures, files and messages. */
public abstract class Rendering {
  /** The fields, with any doubts that their pictures raise. */
  public final RegisteredFields registered;

  Rendering(RegisteredFields registered) {
    this.registered = registered;
  }

  /** The products of every registration, and then these. */
  static <R extends Rendering> List<Product<R>> commonAnd(List<Product<R>> own) {
    return Product.list(
        own,
        Product.of(ResultFile.CORRESPONDENCES, r -> out -> r.registered.table().writeTo(out)),
        Product.of(ResultFile.REGISTRATION, Rendering::registrationFile),
        Product.<R>of(ResultFile.EDITS, r -> r.registered.settings.get(Options.EDITS))
            .when(settings -> !settings.get(Options.EDITS).edits.isEmpty()),
        Product.slow(
            ResultFile.REPORT, (r, progress) -> out -> r.report(progress.quiet()).writeTo(out)),
        Product.<R>of(ResultFile.SCAN_LINES, r -> r.registered.volumes.scanAreas().get()::writeZip)
            .where(r -> r.registered.volumes.scanAreas().isPresent())
            .expectedOf(Rendering::mixVolumesAndPhotographs),
        Product.<R>of(ResultFile.SCAN_AREAS, r -> out -> r.scanFigure().get().get().writeTo(out))
            .where(r -> r.scanFigure().isPresent())
            .expectedOf(Rendering::mixVolumesAndPhotographs));
  }

  private static boolean mixVolumesAndPhotographs(List<Source> inputs, Settings settings) {
    return !Source.splitsStacks(settings)
        && inputs.stream().map(input -> input.origin.isVolume()).distinct().count() > 1;
  }

  private FileContent registrationFile() {
    return RegistrationFile.toJson(registered.registration, registered.match.links(), record())
        .put(Version.MEMBER, Version.NUMBER)
        .put(RunRecord.MEMBER, RunRecords.of(registered.read, registered.settings).toJson());
  }

  Optional<Supplier<Jpeg>> scanFigure() {
    return registered.volumes.scanFigure(heldMontage());
  }

  /** The montage, if it is in memory, as it is with any volume among the fields. */
  Optional<Picture> heldMontage() {
    return Optional.empty();
  }

  /** The settings for the registration file and the report. */
  Map<String, Object> record() {
    return registered.volumes.record(StoredSettings.summary(registered.settings));
  }

  abstract ResultFiles files(Progress progress);

  abstract Html report(Progress progress);

  /** A picture that stands for the whole result, if there is one. */
  public abstract Optional<Picture> overview(Progress progress);

  /** What the user should know of the registration. */
  abstract List<Finding> notes();

  /** Likewise of its pictures. */
  List<Finding> pixelNotes() {
    return Collections.emptyList();
  }

  /** The verdict, then anything to know about it, and any doubts last. */
  public final List<String> messages() {
    List<String> messages = new ArrayList<>();
    messages.add(new Summary(registered).plainVerdict());
    messages.addAll(ClicksAlone.sentences(registered.registration));
    messages.addAll(FieldSet.sentences(registered.leftOut));
    notes().stream()
        .filter(note -> !note.kind.equals(ClicksAlone.KIND))
        .forEach(note -> messages.add(note.text));
    messages.addAll(Finding.texts(pixelNotes()));
    Report.warning(registered.registration.doubts()).ifPresent(messages::add);
    return messages;
  }
}
