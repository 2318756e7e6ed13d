package retinamontage.measure;

import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.io.roi.RoiOutline;
import retinamontage.registration.ClicksAlone;
import retinamontage.registration.ErrorBounds;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.report.Report;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/** Tells whether ROIs lie where a registration was verified. */
public final class RoiEvidence {
  /** Lines and areas are sampled this many times across their box. */
  private static final int SAMPLES_ACROSS = 48;

  private final ErrorBounds bounds;
  private final SphereImage image;
  final List<Finding> cautions;

  RoiEvidence(Registration registration, SphereImage image) {
    bounds = registration.errorBounds();
    cautions = cautions(registration);
    this.image = image;
  }

  /** What is to be said beside anything that is mapped or measured through the registration. */
  public static List<Finding> cautions(Registration registration) {
    List<Finding> cautions = Lists.map(ClicksAlone.of(registration), ClicksAlone::notice);
    Report.warning(registration.doubts())
        .ifPresent(text -> cautions.add(Finding.doubt("registration", text)));
    return cautions;
  }

  /** The cell of the column {@code beyond_evidence}: true, false or unknown. */
  String isBeyond(Roi roi) {
    return bounds.areKnown()
        ? Boolean.toString(
            !samples(roi).stream().allMatch(pixel -> bounds.isVerified(image, pixel)))
        : "unknown";
  }

  private static List<Point2> samples(Roi roi) {
    Rectangle box = roi.getBounds();
    int stepPx = Math.max(box.width, box.height) / SAMPLES_ACROSS + 1;
    List<Point2> samples = new ArrayList<>();
    for (List<Point2> path : RoiOutline.paths(roi)) {
      samples.addAll(roi.getType() == Roi.POINT ? path : Rings.subdivided(path, stepPx));
    }
    for (int y = box.y; y < box.y + box.height && roi.isArea(); y += stepPx) {
      for (int x = box.x; x < box.x + box.width; x += stepPx) {
        if (roi.contains(x, y)) {
          samples.add(new Point2(x, y));
        }
      }
    }
    return samples;
  }
}
