package retinamontage.registration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.eye.BScanRows;
import retinamontage.eye.Eye;
import retinamontage.eye.Projection;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Rotation;
import retinamontage.eye.ScaleVote;
import retinamontage.image.PixelBox;
import retinamontage.surface.Point2;

/** Fields of one eye, placed on one sphere: all that is needed to map points without the images. */
public final class Registration {
  private final Eye eye;
  private final List<PlacedField> fields;
  private final @Nullable MontageCanvas canvas;
  private final @Nullable DepthFrame depths;
  private final List<ErrorGrid> errorGrids;
  private final List<Finding> doubts;
  private final @Nullable EyeFrame eyeFrame;
  private final Layers layers;

  /** A registration whose first field is the reference, and whose fields' names differ. */
  public Registration(Eye eye, List<PlacedField> fields) {
    this(eye, fields, null);
  }

  /** A registration whose montage has a given canvas, or else the default one. */
  public Registration(Eye eye, List<PlacedField> fields, @Nullable MontageCanvas canvas) {
    this(
        eye,
        fields,
        canvas,
        null,
        Collections.emptyList(),
        Collections.emptyList(),
        null,
        new Layers(fields, Collections.emptyMap()));
  }

  private Registration(
      Eye eye,
      List<PlacedField> fields,
      @Nullable MontageCanvas canvas,
      @Nullable DepthFrame depths,
      List<ErrorGrid> errorGrids,
      List<Finding> doubts,
      @Nullable EyeFrame eyeFrame,
      Layers layers) {
    this.layers = layers;
    this.eyeFrame = eyeFrame;
    this.doubts = Collections.unmodifiableList(new ArrayList<>(doubts));
    this.errorGrids = Collections.unmodifiableList(new ArrayList<>(errorGrids));
    this.depths = depths;
    this.eye = eye;
    this.canvas = canvas == null ? null : canvas.in(eyeFrame);
    this.fields = Collections.unmodifiableList(new ArrayList<>(fields));
  }

  public Eye eye() {
    return eye;
  }

  public List<PlacedField> fields() {
    return fields;
  }

  /** A new list of the fields' names. */
  public List<String> names() {
    return Lists.map(fields, PlacedField::name);
  }

  /** The montage's frame; by default stereographic, at the reference's resolution. */
  public MontageCanvas canvas() {
    return canvas != null
        ? canvas
        : MontageCanvas.around(
                eye, fields, Projection.STEREOGRAPHIC, 1, MontageCanvas.View.OF_REFERENCE)
            .in(eyeFrame);
  }

  /**
   * The same fields, on the smallest canvas of that projection and scale that holds them all. It is
   * on the eye's scale unless the reference's own is as reliable and sets the view.
   *
   * @param onFovea whether to centre a map on the fovea, if that is known, and not on the reference
   */
  public Registration laidOut(Projection projection, double scale, boolean onFovea) {
    MontageCanvas.View view = MontageCanvas.View.OF_REFERENCE;
    if (eyeFrame != null) {
      RetinaScale size = eyeFrame.scale(OptionalDouble.empty());
      Optional<Rotation> upright =
          eyeFrame.upright(projection).filter(any -> onFovea && projection != Projection.REFERENCE);
      if (upright.isPresent()
          || size.basis.isAnatomy()
          || !ScaleVote.isAsReliable(fields.get(0).geometry(), field(size.image).geometry())) {
        view = new MontageCanvas.View(upright.orElse(Rotation.IDENTITY), eyeFrame.sizeFactor(size));
      }
    }
    return new Registration(
        eye,
        fields,
        MontageCanvas.around(eye, fields, projection, scale, view),
        null,
        errorGrids,
        doubts,
        eyeFrame,
        layers);
  }

  /** The same fields, with a part of the reference's own pixels as their canvas. */
  public Registration croppedTo(PixelBox box) {
    MontageCanvas part =
        new MontageCanvas(
            eye,
            fields.get(0),
            Projection.REFERENCE,
            1,
            MontageCanvas.View.OF_REFERENCE,
            new Point2(-box.left, -box.top),
            box.width,
            box.height);
    return new Registration(eye, fields, part, null, errorGrids, doubts, eyeFrame, layers);
  }

  /** Empty for a registration that was stored without one. */
  public Optional<EyeFrame> eyeFrame() {
    return Optional.ofNullable(eyeFrame);
  }

  /** The same registration with a frame of its fields. */
  public Registration withEyeFrame(EyeFrame newFrame) {
    Set<Finding> all = new LinkedHashSet<>(doubts);
    // A doubt about the side goes with the frame that raised it.
    eyeFrame().flatMap(Registration::sideDoubt).ifPresent(all::remove);
    sideDoubt(newFrame).ifPresent(all::add);
    return new Registration(
        eye, fields, canvas, depths, errorGrids, new ArrayList<>(all), newFrame, layers);
  }

  private static Optional<Finding> sideDoubt(EyeFrame frame) {
    return frame.axes.doubt().map(text -> Finding.doubt("side", text));
  }

  /**
   * This one with the further fields of another, which starts with the same. The canvas and the
   * eye's frame stay, and with them every place and size.
   */
  public Registration extendedBy(Registration longer) {
    List<ErrorGrid> grids = new ArrayList<>(errorGrids);
    grids.addAll(longer.errorGrids);
    return new Registration(
            eye, longer.fields, canvas(), null, grids, doubts, eyeFrame, longer.layers)
        .with(longer.doubts);
  }

  /** What a registration was before it was {@linkplain #extendedBy extended}. */
  public Registration first(int fieldCount, int doubtCount) {
    List<PlacedField> first = fields.subList(0, Math.min(fieldCount, fields.size()));
    Map<String, Capture> captures = new HashMap<>();
    first.forEach(field -> captures.put(field.name(), layers.captureOf(field.name())));
    List<ErrorGrid> grids = new ArrayList<>(errorGrids);
    grids.removeIf(
        grid -> !captures.containsKey(grid.imageA) || !captures.containsKey(grid.imageB));
    List<Finding> earlier = doubts.subList(0, Math.max(0, Math.min(doubtCount, doubts.size())));
    return new Registration(
        eye, first, canvas, null, grids, earlier, eyeFrame, new Layers(first, captures));
  }

  /** Each field's visit and modality. */
  public Layers layers() {
    return layers;
  }

  /** The same registration with these captures of its fields, by their names. */
  public Registration withCaptures(Map<String, Capture> captures) {
    return new Registration(
        eye, fields, canvas, depths, errorGrids, doubts, eyeFrame, new Layers(fields, captures));
  }

  /** The third axis, if the fields are OCT volumes. */
  public Optional<DepthFrame> depths() {
    return Optional.ofNullable(depths);
  }

  public Registration withDepths(DepthFrame frame) {
    return new Registration(eye, fields, canvas, frame, errorGrids, doubts, eyeFrame, layers);
  }

  /** One for each link; none if the bounds are unknown. */
  public List<ErrorGrid> errorGrids() {
    return errorGrids;
  }

  /** The same registration with these grids, which must name its fields. */
  public Registration withErrorGrids(List<ErrorGrid> grids) {
    return new Registration(eye, fields, canvas, depths, grids, doubts, eyeFrame, layers);
  }

  /** Why the registration should be checked before it is used. */
  public List<Finding> findings() {
    return doubts;
  }

  /** The texts of the {@link #findings}. */
  public List<String> doubts() {
    return Finding.texts(doubts);
  }

  /** The same registration with those of these doubts added that it does not have yet. */
  public Registration with(List<Finding> further) {
    Set<Finding> all = new LinkedHashSet<>(doubts);
    all.addAll(further);
    return new Registration(
        eye, fields, canvas, depths, errorGrids, new ArrayList<>(all), eyeFrame, layers);
  }

  /** How far mapped points may be off. */
  public ErrorBounds errorBounds() {
    return new ErrorBounds(this);
  }

  /** The field of that name, or the canvas for {@value MontageCanvas#NAME} and for a layer. */
  public SphereImage image(String name) {
    boolean isCanvas =
        name.equals(MontageCanvas.NAME)
            || (fields.stream().noneMatch(field -> field.name().equals(name))
                && layers.named(name).isPresent());
    return isCanvas ? canvas() : field(name, "\", \"" + MontageCanvas.NAME);
  }

  /** The field of that name, or an {@link InputException} that lists the names there are. */
  public PlacedField field(String name) {
    return field(name, "");
  }

  private PlacedField field(String name, String furtherNames) {
    for (PlacedField field : fields) {
      if (field.name().equals(name)) {
        return field;
      }
    }
    String names = fields.stream().map(PlacedField::name).collect(Collectors.joining("\", \""));
    names += furtherNames;
    throw new InputException(
        "The registration has no image named \"" + name + "\". Use one of \"" + names + "\".");
  }

  /** Where the B-scans lie in the image of this name. */
  public BScanRows bScanRows(String name) {
    SphereImage image = image(name);
    return image instanceof PlacedField
        ? ((PlacedField) image).geometry().bScanRows()
        : BScanRows.EVEN;
  }
}
