package retinamontage.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.eye.EyeSide;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Ruler;
import retinamontage.field.Field;
import retinamontage.field.FieldReader;
import retinamontage.field.FieldSet;
import retinamontage.field.Origin;
import retinamontage.field.Source;
import retinamontage.io.image.HeldRegistration;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.table.CorrespondenceTable;
import retinamontage.io.table.FrameTable;
import retinamontage.io.table.MatchedPoints;
import retinamontage.io.table.Table;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.Correspondence;
import retinamontage.registration.EyeFrame;
import retinamontage.registration.MontageMatch;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;

/** Fields that have been registered and placed, but not rendered, and what to tell about them. */
public final class RegisteredFields {
  public final FieldSet read;
  public final MontageMatch match;
  public final Settings settings;
  public final Registration registration;
  public final VolumeSet volumes;
  private final EyeFrame eyeFrame;
  public final Map<String, String> leftOut;
  private final Map<String, Field> byName = new HashMap<>();

  /** One for each video among the inputs. */
  final List<SweepOutcome> sweeps;

  /** The key frames that have no place and are not missed, which do not count as given. */
  private final Set<String> spare;

  /** What is to be said of the canvas. */
  final List<Finding> canvasNotes;

  /** What is to be said of the eye's frame and scale. */
  final List<Finding> frameNotes;

  RegisteredFields(
      FieldSet read,
      MontageMatch match,
      Settings settings,
      VolumeSet volumes,
      Registration registration,
      EyeFrame eyeFrame,
      List<Finding> canvasNotes,
      List<Finding> frameNotes) {
    this.read = read;
    this.match = match;
    this.settings = settings;
    this.volumes = volumes;
    this.eyeFrame = eyeFrame;
    this.canvasNotes = canvasNotes;
    this.frameNotes = frameNotes;
    this.registration = registration;
    read.images.forEach(image -> byName.put(image.name, image));
    Map<String, String> reasons = new TreeMap<>(read.leftOut);
    reasons.putAll(match.leftOut());
    sweeps = SweepOutcome.of(read, registration);
    spare = new HashSet<>();
    if (!read.visits.areFrames) {
      sweeps.forEach(sweep -> spare.addAll(sweep.spare()));
    }
    reasons.keySet().removeAll(spare);
    settings.get(Options.EDITS).edits.droppedFields.stream()
        .filter(name -> byName.containsKey(name) && !spare.contains(name))
        .forEach(name -> reasons.put(name, "It was dropped in the review."));
    leftOut = Collections.unmodifiableMap(reasons);
  }

  RegisteredFields withDoubts(List<Finding> further) {
    return new RegisteredFields(
        read,
        match,
        settings,
        volumes,
        registration.with(further),
        eyeFrame,
        canvasNotes,
        frameNotes);
  }

  /** How many fields were given. Landmarks without an image are left out too, and are no field. */
  long givenCount() {
    return read.inputs.stream().filter(Source::isField).count() - spare.size();
  }

  public Field image(PlacedField field) {
    return Objects.requireNonNull(byName.get(field.name()));
  }

  /** The names of the joined fields, in the order of the stack's slices and the map's numbers. */
  public List<String> names() {
    return registration.names();
  }

  /** Every frame of a series, placed or not, in the order given. */
  List<FrameTable.Frame> frames() {
    Set<Origin> wereRead = new HashSet<>();
    read.images.forEach(image -> wereRead.add(image.input.origin));
    List<Source> unread = Lists.filter(read.inputs, input -> !wereRead.contains(input.origin));
    Iterator<Field> images = read.images.iterator();
    Iterator<String> others = FieldReader.namesOf(unread, read.images).iterator();
    List<FrameTable.Frame> frames = new ArrayList<>();
    for (Source input : read.inputs) {
      String name = wereRead.contains(input.origin) ? images.next().name : others.next();
      if (input.isField()) {
        frames.add(
            new FrameTable.Frame(
                name, read.visits.of(input).elapsedSeconds, leftOut.getOrDefault(name, "")));
      }
    }
    return frames;
  }

  /** The pairs and carried landmarks of all overlaps, in the order of the table's rows. */
  public List<Correspondence> pairs() {
    List<Correspondence> pairs = new ArrayList<>();
    match.links().forEach(link -> pairs.addAll(link.rows()));
    return pairs;
  }

  MatchedPoints points(PairMatch link) {
    List<PlacedField> two = link.registration().fields();
    return new MatchedPoints(
        link.rows(), link.triangles(), image(two.get(0)).landmarks, image(two.get(1)).landmarks);
  }

  public Table table() {
    List<MatchedPoints> all = Lists.map(match.links(), link -> points(link));
    return CorrespondenceTable.onRetina(all, registration);
  }

  RetinaScale scale() {
    return eyeFrame.scale(OptionalDouble.empty());
  }

  /** That by which lesions are measured on an image. */
  Ruler ruler(SphereImage image) {
    return eyeFrame.on(scale()).ruler(image, scale());
  }

  /** The side as stated, else as the fovea and the disc tell it. */
  public EyeSide side() {
    return eyeFrame.axes.side();
  }

  /** What lets an image on the pixels of the named one hold the registration. */
  public ImageProperties heldOn(String name) {
    return new HeldRegistration(registration, name).toProperties();
  }
}
