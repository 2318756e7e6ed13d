package retinamontage.run;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import retinamontage.core.NoMatchException;
import retinamontage.field.FieldSet;
import retinamontage.field.VolumeReading;
import retinamontage.registration.MontageMatch;

/** One reading of the fields, and what the aligner made of it: a match or a refusal. */
final class Trial {
  final FieldSet fields;
  private final @Nullable MontageMatch match;
  private final @Nullable NoMatchException refusal;

  private Trial(FieldSet fields, @Nullable MontageMatch match, @Nullable NoMatchException refusal) {
    this.fields = fields;
    this.match = match;
    this.refusal = refusal;
  }

  static Trial of(FieldSet prepared, Supplier<MontageMatch> aligning) {
    try {
      return new Trial(prepared, aligning.get(), null);
    } catch (NoMatchException refusal) {
      return new Trial(prepared, null, refusal);
    }
  }

  boolean isMatched() {
    return match != null;
  }

  boolean missedNarrowly() {
    return refusal != null && refusal.missedNarrowly;
  }

  /** Throws the refusal, if that is what came of it. */
  MontageMatch match() {
    if (match == null) {
      throw Objects.requireNonNull(refusal);
    }
    return match;
  }

  /** The names of the fields that are joined, or else of the one that is trusted most. */
  List<String> joined() {
    return match == null
        ? Collections.singletonList(VolumeReading.anchor(fields))
        : match.registration().names();
  }
}
