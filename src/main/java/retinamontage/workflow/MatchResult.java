package retinamontage.workflow;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import retinamontage.io.CorrespondenceTable;
import retinamontage.io.FileContent;
import retinamontage.io.LandmarkFiles.Side;
import retinamontage.io.MatchFigure;
import retinamontage.io.MatchRois;
import retinamontage.io.MatchedPoints;
import retinamontage.io.PngWriter;
import retinamontage.io.RegistrationWriter;
import retinamontage.io.ResultFile;
import retinamontage.io.Table;
import retinamontage.registration.Correspondence;
import retinamontage.registration.PairMatch;
import retinamontage.registration.Registration;

/** An accepted match of two images. It shows nothing by itself, and holds both images' pixels. */
public final class MatchResult {
  private final LoadedImage fixed;
  private final LoadedImage moving;
  private final Registration registration;
  private final MatchedPoints points;

  MatchResult(LoadedImage fixed, LoadedImage moving, PairMatch match) {
    this.fixed = fixed;
    this.moving = moving;
    registration = match.registration();
    points =
        new MatchedPoints(
            match.correspondences(), match.triangles(), fixed.landmarks(), moving.landmarks());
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
    return new ImagePlus("Matches of " + fixed.name() + " and " + moving.name(), drawFigure());
  }

  /** Adds the match to both overlays in place of an earlier one. The user's own ROIs stay. */
  public void addOverlays(ImagePlus fixedImage, ImagePlus movingImage) {
    new MatchRois(points, Side.FIXED).drawOn(fixedImage);
    new MatchRois(points, Side.MOVING).drawOn(movingImage);
  }

  /**
   * Sentences for the user: the outcome, then anything to know about it. The wording may change.
   */
  public List<String> messages() {
    List<String> messages = new ArrayList<>();
    messages.add(outcome());
    List<String> disagreeing = new ArrayList<>();
    for (int row = 0; row < points.pairs().size(); row++) {
      if (!points.pairs().get(row).agrees()) {
        disagreeing.add(Integer.toString(row + 1));
      }
    }
    if (!disagreeing.isEmpty()) {
      messages.add(
          "Pairs that disagree with the rest, and were left out of the fit: "
              + String.join(", ", disagreeing)
              + ".");
    }
    messages.addAll(fixed.notes());
    messages.addAll(moving.notes());
    return messages;
  }

  private String outcome() {
    int count = 0;
    double sumPx = 0;
    for (Correspondence pair : points.pairs()) {
      if (pair.agrees()) {
        count++;
        sumPx += pair.residualPx();
      }
    }
    return String.format(
        Locale.ROOT,
        "Matched %d pairs with a mean residual of %.2f px. Unmatched landmarks: %d in %s, %d in %s.",
        count,
        sumPx / count,
        points.unmatched(Side.FIXED).size(),
        fixed.name(),
        points.unmatched(Side.MOVING).size(),
        moving.name());
  }

  Map<ResultFile, FileContent> files(MatchSettings settings) {
    MatchRois fixedRois = new MatchRois(points, Side.FIXED);
    MatchRois movingRois = new MatchRois(points, Side.MOVING);
    Map<ResultFile, FileContent> files = new EnumMap<>(ResultFile.class);
    files.put(ResultFile.CORRESPONDENCES, out -> correspondences().writeTo(out));
    files.put(ResultFile.FIGURE, out -> PngWriter.write(drawFigure(), out));
    files.put(ResultFile.FIXED_POINTS, fixedRois::writePoints);
    files.put(ResultFile.MOVING_POINTS, movingRois::writePoints);
    files.put(ResultFile.FIXED_OVERLAY, fixedRois::writeOverlay);
    files.put(ResultFile.MOVING_OVERLAY, movingRois::writeOverlay);
    files.put(
        ResultFile.REGISTRATION,
        out -> RegistrationWriter.write(registration, settings.toRecord(), out));
    return files;
  }

  private Table correspondences() {
    return CorrespondenceTable.onRetina(Collections.singletonList(points), registration);
  }

  private BufferedImage drawFigure() {
    return MatchFigure.draw(points, fixed.source(), moving.source());
  }
}
