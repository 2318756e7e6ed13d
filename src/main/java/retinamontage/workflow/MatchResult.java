package retinamontage.workflow;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.Decimals;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.image.SourceImage;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.roi.MatchRois;
import retinamontage.io.table.CorrespondenceTable;
import retinamontage.io.table.MatchedPoints;
import retinamontage.io.table.Table;
import retinamontage.montage.Interpolation;
import retinamontage.montage.Warper;
import retinamontage.registration.Correspondence;
import retinamontage.registration.MatchQuality;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.report.Preview;
import retinamontage.report.Report;

/** An accepted match of two images. It shows nothing by itself, and holds both images' pixels. */
public final class MatchResult {
  private final LoadedField fixed;
  private final LoadedField moving;
  private final Registration registration;
  private final PairMatch match;
  private final MatchedPoints points;
  private final VolumeSet volumes;

  /** Null until a picture is asked for. */
  private @Nullable PairViews pictures;

  MatchResult(LoadedField fixed, LoadedField moving, PairMatch match) {
    this.fixed = fixed;
    this.moving = moving;
    this.match = match;
    volumes = new VolumeSet(Arrays.asList(fixed, moving), match.registration());
    registration = volumes.registration();
    points =
        new MatchedPoints(match.rows(), match.triangles(), fixed.landmarks(), moving.landmarks());
  }

  /** Carries points between the images; its first name is the fixed image's. */
  public PointMapper mapper() {
    return new PointMapper(registration);
  }

  /** A new table with the rows and columns of {@code correspondences.csv}. */
  public ResultsTable table() {
    return correspondences().toResultsTable();
  }

  /** A new image of the side-by-side view. */
  public ImagePlus figure() {
    return view("Matches", pictures().figure);
  }

  /** A new preview with tiles from both images in turn. */
  public ImagePlus checkerboard() {
    return view("Checkerboard", pictures().checkerboard);
  }

  /** A new preview with the fixed image's detail in green and the moving image's in magenta. */
  public ImagePlus blend() {
    return view("Blend", pictures().blend);
  }

  /** A new, calibrated image: the moving one on the fixed one's pixels, in its own pixel type. */
  public ImagePlus warped(Progress progress) {
    ImagePlus image =
        ImagePluses.toImagePlus(moving.name() + " on " + fixed.name(), warpMoving(progress));
    image.setCalibration(warpedCalibration());
    return image;
  }

  /**
   * A new stack of the fixed and the warped moving image, to flick through. Images of unlike pixel
   * types, or of several channels, are stretched to 8-bit colour.
   */
  public ImagePlus stack(Progress progress) {
    List<Picture> both = Arrays.asList(fixed.source().picture(), warpMoving(progress));
    boolean alike = fitOneStack(both.get(0), both.get(1));
    ImageStack stack = new ImageStack();
    for (Picture picture : both) {
      stack.addSlice(
          registration.fields().get(stack.size()).name(),
          alike
              ? ImagePluses.toImagePlus("", picture).getProcessor()
              : new ColorProcessor(Preview.of(picture, picture.width(), picture.height())));
    }
    ImagePlus image = new ImagePlus("Stack of " + fixed.name() + " and " + moving.name(), stack);
    image.setCalibration(warpedCalibration());
    return image;
  }

  /** The overlap and the error estimate; empty if only the landmarks' positions were used. */
  public Optional<MatchQuality> quality() {
    return match.quality();
  }

  /**
   * Adds the match to both overlays in place of an earlier one, and a volume's scan area to the
   * photograph's. The user's own ROIs stay, and a volume gets nothing.
   */
  public void addOverlays(ImagePlus fixedImage, ImagePlus movingImage) {
    addOverlay(fixedImage, fixed.name(), Side.FIXED);
    addOverlay(movingImage, moving.name(), Side.MOVING);
  }

  private void addOverlay(ImagePlus image, String name, Side side) {
    if (!volumes.isVolume(name)) {
      new MatchRois(points, side).drawOn(image);
      volumes.drawOn(image, name);
    }
  }

  /**
   * Why the result, though accepted, should be checked before it is used. The wording may change.
   *
   * @return whole sentences; none for a result that can be trusted
   */
  public List<String> doubts() {
    return registration.doubts();
  }

  /**
   * What was done that you might not expect, and that casts no doubt. The wording may change.
   *
   * @return whole sentences
   */
  public List<String> notices() {
    return match.notices();
  }

  /**
   * Sentences for the user: the outcome, then anything to know about it, and any doubts last. The
   * wording may change.
   */
  public List<String> messages() {
    List<String> messages = new ArrayList<>();
    messages.add(outcome());
    match.quality().ifPresent(quality -> messages.add(Report.summary(quality)));
    messages.addAll(notes());
    Report.warning(doubts()).ifPresent(messages::add);
    return messages;
  }

  String outcome() {
    int count = 0;
    double sumPx = 0;
    for (Correspondence pair : points.pairs()) {
      if (pair.agrees()) {
        count++;
        sumPx += pair.residualPx();
      }
    }
    String matched =
        "Matched "
            + count
            + " pairs with a mean residual of "
            + Decimals.fixed(sumPx / count, 2)
            + " px.";
    if (fixed.landmarks().isEmpty() && moving.landmarks().isEmpty()) {
      return matched;
    }
    int carried = match.rows().size() - points.pairs().size();
    return matched
        + " Your landmarks without a partner: "
        + points.unmatched(Side.FIXED).size()
        + " in "
        + fixed.name()
        + ", "
        + points.unmatched(Side.MOVING).size()
        + " in "
        + moving.name()
        + (carried == 0
            ? "."
            : ". The fit carried " + carried + " of them to the other image; they are no pairs.");
  }

  /** What the user should know beside the outcome. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    List<String> disagreeing = new ArrayList<>();
    for (int row = 0; row < points.pairs().size(); row++) {
      if (!points.pairs().get(row).agrees()) {
        disagreeing.add(Integer.toString(row + 1));
      }
    }
    if (!disagreeing.isEmpty()) {
      notes.add(
          "Pairs that disagree with the rest are not counted. In the table, see row"
              + (disagreeing.size() == 1 ? " " : "s ")
              + String.join(", ", disagreeing)
              + ".");
    }
    notes.addAll(notices());
    notes.addAll(fixed.notes());
    notes.addAll(moving.notes());
    notes.addAll(volumes.notes());
    return notes;
  }

  PairMatch match() {
    return match;
  }

  VolumeSet volumes() {
    return volumes;
  }

  MatchedPoints points() {
    return points;
  }

  Table correspondences() {
    return CorrespondenceTable.onRetina(Collections.singletonList(points), registration);
  }

  synchronized PairViews pictures() {
    if (pictures == null) {
      pictures = new PairViews(Arrays.asList(fixed, moving), points, registration);
    }
    return pictures;
  }

  Picture warpMoving(Progress progress) {
    List<PlacedField> fields = registration.fields();
    return new Warper(fields.get(1), fields.get(0), Interpolation.CUBIC)
        .warp(moving.source().picture(), progress);
  }

  /** The fixed image's calibration if it has one, since these are its pixels. */
  Calibration warpedCalibration() {
    List<PlacedField> fields = registration.fields();
    SourceImage source = moving.source();
    Calibration own = fixed.source().calibration();
    return own.scaled()
        ? own
        : WarpedCalibration.of(
            source.calibration(), source.acquisition(), fields.get(1), fields.get(0));
  }

  private ImagePlus view(String kind, BufferedImage picture) {
    ImageProcessor copy = new ColorProcessor(picture);
    return new ImagePlus(kind + " of " + fixed.name() + " and " + moving.name(), copy);
  }

  private static boolean fitOneStack(Picture one, Picture other) {
    return one.depth() == other.depth()
        && (one.isRgb() ? other.isRgb() : one.channelCount() == 1 && other.channelCount() == 1);
  }
}
