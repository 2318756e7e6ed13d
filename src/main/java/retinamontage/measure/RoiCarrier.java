package retinamontage.measure;

import ij.gui.Roi;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.Destination;
import retinamontage.io.OutputFile;
import retinamontage.io.image.ImageParts;
import retinamontage.io.roi.LandmarkFiles;
import retinamontage.io.roi.RoiFiles;
import retinamontage.io.roi.RoiMapper;
import retinamontage.io.roi.RoiOutline;
import retinamontage.io.roi.RoiWriter;
import retinamontage.io.table.LandmarkList;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/** Carries ROIs and tables of points along a route. */
public final class RoiCarrier {
  static final String[] ROI_ENDINGS = {
    RoiWriter.ROI, RoiWriter.ZIP, RoiWriter.GEOJSON, RoiWriter.CSV
  };

  private final Route route;
  private final SphereImage from;
  private final SphereImage to;

  public RoiCarrier(Route route) {
    this.route = route;
    from = route.from;
    to = route.to;
  }

  /** Whether the path is a file of ROIs or a table, and no image. */
  public static boolean takes(Path input) {
    return !Files.isDirectory(input)
        && (RoiFiles.holdsRois(ImageParts.file(input))
            || input.toString().matches("(?is).*\\.(geojson|csv|tsv|txt|xls)"));
  }

  public List<Roi> carry(Path input, Destination file) {
    Optional<OutputFile> claimed = file.claimFile(Collections.singletonList(input), ROI_ENDINGS);
    if (RoiFiles.holdsRois(input)) {
      return carry(RoiFiles.read(input), input.toString(), claimed);
    }
    LandmarkList listed = LandmarkFiles.read(input, route.registration, from.name());
    listed.findings().forEach(route.listener);
    return carry(
        Collections.singletonList(RoiWriter.pointRoi(listed.points)), input.toString(), claimed);
  }

  public List<Roi> carry(List<? extends Roi> rois, Destination file) {
    return carry(rois, "The list", file.claimFile(Collections.emptyList(), ROI_ENDINGS));
  }

  private List<Roi> carry(List<? extends Roi> rois, String origin, Optional<OutputFile> file) {
    if (route.interpolation.isPresent()) {
      throw new InputException("The interpolation has no effect on ROIs and points. Leave it out.");
    }
    if (rois.stream().allMatch(roi -> roi.getType() == Roi.POINT && roi.size() == 0)) {
      throw new InputException(origin + " holds no ROI and no point. Choose something to carry.");
    }
    List<Roi> carried = new ArrayList<>();
    for (Roi roi : rois) {
      if (roi.getType() != Roi.POINT) {
        FrameChecks.requireOn(roi, from);
      }
      List<Point2> points = Rings.vertices(RoiOutline.paths(roi));
      String owner = "ROI " + (carried.size() + 1) + " (\"" + RoiOutline.name(roi) + "\")";
      FrameChecks.farOff(points, owner, from).ifPresent(route.listener);
      carried.add(RoiMapper.map(roi, pixel -> from.mapTo(to, pixel)));
    }
    file.ifPresent(
        output ->
            output.write(
                RoiWriter.as(
                    output.ending(ROI_ENDINGS), carried, route.registration.bScanRows(to.name())),
                Progress.NONE));
    return carried;
  }
}
