package retinamontage.points;

import ij.gui.PointRoi;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.field.Source;
import retinamontage.io.Destination;
import retinamontage.io.OutputFile;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.roi.RoiWriter;
import retinamontage.option.Settings;
import retinamontage.surface.Point2;

/** An image's own landmarks, then vessel crossings that were detected, the strongest first. */
public final class DetectedPoints {
  /** More than a field has room for at the detector's spacing. */
  private static final int MAX_COUNT = 5000;

  /** Nearer than this share of the image's width to a landmark of the user's, it is that one. */
  private static final double SAME_SPOT_SHARE = 0.005;

  private static final String[] ENDINGS = {RoiWriter.ROI, RoiWriter.CSV, RoiWriter.GEOJSON};

  public final List<Point2> points;
  public final List<Finding> findings;

  private DetectedPoints(Field image, List<Point2> detected) {
    if (detected.isEmpty()) {
      throw new InputException(
          image.name + " shows no vessel crossings. Check the image, its channel and its mask.");
    }
    List<Point2> own = image.landmarks.points;
    double nearPx = SAME_SPOT_SHARE * image.source.picture().width();
    List<Point2> all = new ArrayList<>(own);
    for (Point2 point : detected) {
      if (own.stream().noneMatch(landmark -> landmark.distanceTo(point) < nearPx)) {
        all.add(point);
      }
    }
    points = Collections.unmodifiableList(all);
    List<Finding> notes = new ArrayList<>();
    notes.add(
        Finding.notice(
            "outcome",
            String.format(
                "Found %s landmarks in %s%s",
                all.size() - own.size(),
                image.name,
                own.isEmpty() ? "." : ", and put them after its own " + own.size() + "."),
            image.name));
    notes.addAll(image.notes());
    findings = Collections.unmodifiableList(notes);
  }

  /** Detects up to that many, and writes all to the file if there is one. */
  public static DetectedPoints in(Source input, int count, Destination file, Progress progress) {
    if (count < 1 || count > MAX_COUNT) {
      throw new InputException(
          "The count is " + count + ". Ask for 1 to " + MAX_COUNT + " landmarks.");
    }
    Optional<OutputFile> claimed = file.claimFile(input.files(), ENDINGS);
    progress.step("Reading the image", 0);
    Source selected = input.withAnySelection();
    Field image = new Field(selected, Side.FIXED, Settings.NONE, progress.quiet());
    progress.step("Finding landmarks", 0.5);
    DetectedPoints result = new DetectedPoints(image, image.texture(false).detect(count));
    progress.checkCancelled();
    if (claimed.isPresent()) {
      List<Roi> selection = Collections.singletonList(result.selection());
      claimed
          .get()
          .write(
              RoiWriter.as(
                  claimed.get().ending(ENDINGS), selection, image.source.acquisition().bScanRows()),
              progress);
    }
    return result;
  }

  public PointRoi selection() {
    PointRoi selection = RoiWriter.pointRoi(points);
    selection.setShowLabels(false);
    return selection;
  }
}
