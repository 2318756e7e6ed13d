package retinamontage.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.alignment.PairGuide;
import retinamontage.alignment.PreparedField;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.field.FieldSet;
import retinamontage.io.EditsFile;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.Edits;
import retinamontage.registration.PlacedField;
import retinamontage.run.Pipeline;
import retinamontage.run.RegisteredFields;
import retinamontage.run.Rendering;

/** Prepared fields, the user's edits of them, and the last fit, which may lag behind those. */
final class EditedFit {
  final FieldSet fields;
  final Settings settings;
  final EditHistory edits;
  private volatile @Nullable Rendering last;

  EditedFit(FieldSet fields, Settings settings) {
    this.fields = fields;
    this.settings = settings;
    edits = new EditHistory(editsOf(settings));
  }

  EditedFit(Rendering made) {
    this(prepared(made.registered), made.registered.settings);
    last = made;
  }

  private static FieldSet prepared(RegisteredFields made) {
    return made.read.prepared.isEmpty()
        ? made.read.prepare(made.settings, Progress.NONE)
        : made.read;
  }

  static Edits editsOf(Settings settings) {
    return settings.get(Options.EDITS).edits;
  }

  List<String> names() {
    return Lists.map(fields.prepared, field -> field.name);
  }

  Field field(String name) {
    return fields.images.stream()
        .filter(image -> image.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The review has no image named " + name + ". Use one of " + names() + "."));
  }

  Optional<Rendering> last() {
    return Optional.ofNullable(last);
  }

  Optional<RegisteredFields> registered() {
    return last().map(made -> made.registered);
  }

  /** Whether the last fit has seen all edits. */
  boolean isCurrent() {
    return registered().filter(made -> editsOf(made.settings).equals(edits.now())).isPresent();
  }

  /** The fit with all edits, which is made unless the last is that. */
  Rendering current(Progress progress) {
    Rendering made = last;
    if (made == null || !isCurrent()) {
      EditsFile file = EditsFile.of(edits.now(), name -> field(name).signature);
      Pipeline pipeline = new Pipeline(settings.with(Options.EDITS, file), progress);
      made = pipeline.render(pipeline.register(fields));
      last = made;
    }
    return made;
  }

  /** Whether the last fit may still rest on a link that the user has dropped. */
  boolean dropsSinceFit(String one, String other) {
    return edits.now().dropsLink(one, other)
        && registered().filter(made -> !editsOf(made.settings).dropsLink(one, other)).isPresent();
  }

  Optional<PairGuide> guide(String from, String to) {
    List<PlacedField> placed = new ArrayList<>();
    List<PreparedField> two = new ArrayList<>();
    Optional<RegisteredFields> fit = registered().filter(made -> !dropsSinceFit(from, to));
    for (String name : Arrays.asList(from, to)) {
      fit.filter(made -> made.names().contains(name))
          .ifPresent(made -> placed.add(made.registration.field(name)));
      two.add(fields.prepared.get(names().indexOf(name)).withEdits(edits.now()));
    }
    return PairGuide.of(two.get(0), two.get(1), placed, fields.eye);
  }
}
