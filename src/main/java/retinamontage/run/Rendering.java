package retinamontage.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.core.Version;
import retinamontage.field.FieldSet;
import retinamontage.field.Source;
import retinamontage.field.Visits;
import retinamontage.image.Picture;
import retinamontage.io.FileContent;
import retinamontage.io.KeptRun;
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

  /** Those of a montage that was rendered, or of a series of visits. */
  public final Optional<RenderedLayers> layers;

  Rendering(RegisteredFields placed, Optional<RenderedLayers> layers) {
    this.layers = layers;
    registered = layers.map(all -> placed.withDoubts(all.doubts())).orElse(placed);
  }

  /** The products of every registration, and then these. */
  static <R extends Rendering> List<Product<R>> commonAnd(List<Product<R>> own) {
    List<Product<R>> withLayers = Lists.concat(own, layerProducts());
    return Product.list(
        withLayers,
        Product.of(ResultFile.CORRESPONDENCES, Rendering::correspondencesFile),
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

  /** The table and the images, for a result that has several layers. */
  private static <R extends Rendering> List<Product<R>> layerProducts() {
    Product<R> table = Product.of(ResultFile.LAYER_TABLE, r -> r.layers.get().table());
    Product<R> images =
        Product.inSubfolder(
            ResultFile.LAYERS,
            (r, progress) -> r.layers.get().files(r.registered, progress.quiet()));
    return Stream.of(table, images)
        .map(
            product ->
                product
                    .where(r -> r.layers.filter(RenderedLayers::areSeveral).isPresent())
                    .expectedOf((inputs, settings) -> Visits.areSeveralStated(inputs)))
        .collect(Collectors.toList());
  }

  private static boolean mixVolumesAndPhotographs(List<Source> inputs, Settings settings) {
    return !Source.splitsStacks(settings)
        && inputs.stream().map(input -> input.origin.isVolume()).distinct().count() > 1;
  }

  private FileContent correspondencesFile() {
    return out -> {
      registered.table().writeTo(out);
      if (registered.settings.has(Options.KEPT)) {
        Adding.pairsOf(registered.settings.get(Options.KEPT)).writeTo(out);
      }
    };
  }

  private FileContent registrationFile() {
    return RegistrationFile.toJson(registered.registration, registered.match.links(), record())
        .put(Version.MEMBER, Version.NUMBER)
        .put(KeptRun.MEMBER, registered.settings.find(Options.KEPT).map(KeptRun::toJson))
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
  public Optional<Picture> overview(Progress progress) {
    return layers.map(all -> all.ofReference().overview(progress));
  }

  /** What the user should know of the registration. */
  abstract List<Finding> fitNotes();

  /** Those, and what is to be said of the layers' colours. */
  final List<Finding> notes() {
    return Lists.concat(
        fitNotes(), layers.map(RenderedLayers::colourNotes).orElse(Collections.emptyList()));
  }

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
