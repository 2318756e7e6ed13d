package retinamontage.measure;

import ij.gui.PointRoi;
import ij.gui.Roi;
import java.awt.geom.Area;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.roi.RoiOutline;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/** Proposes outlines on the frames of an aligned stack, for the user to correct. */
public final class Proposals {
  /** Lesions that have merged each propose about the same outline, which is kept once. */
  private static final double SAME_OUTLINE_SHARE = 0.9;

  private Proposals() {}

  /** The lesion at a pixel of a frame, which counts from 1. */
  public static Optional<Roi> at(VisitPictures eye, int frame, Point2 click) {
    Picture picture = picture(eye, frame);
    return new OutlineProposal(picture).at(click).map(roi -> placed(roi, picture, frame, click));
  }

  /** What has become on a frame of the areas on the nearest earlier frame that has any. */
  public static List<Roi> after(VisitPictures eye, int frame, List<? extends Roi> rois) {
    List<Roi> earlier = new ArrayList<>(rois);
    earlier.removeIf(roi -> !roi.isArea() || VisitOutlines.frameOf(roi) >= frame);
    int last = earlier.stream().mapToInt(VisitOutlines::frameOf).max().orElse(0);
    earlier.removeIf(roi -> VisitOutlines.frameOf(roi) != last);
    List<Roi> proposed = new ArrayList<>();
    if (earlier.isEmpty() || !eye.timeline.ofFrame(frame).isPlaced()) {
      return proposed;
    }
    Picture picture = picture(eye, frame);
    OutlineProposal image = new OutlineProposal(picture);
    Area taken = Rings.union(areasOn(frame, rois));
    for (Roi before : earlier) {
      Roi roi = image.after(before).orElse(null);
      Area area = roi == null ? new Area() : Rings.area(RoiOutline.paths(roi));
      if (roi != null && Rings.overlap(area, taken) < SAME_OUTLINE_SHARE * Rings.size(area)) {
        taken.add(area);
        proposed.add(placed(roi, picture, frame, RoiOutline.middle(roi).orElse(Point2.ORIGIN)));
      }
    }
    return proposed;
  }

  /**
   * The ROIs with an outline in place of each click, and with outlines for each later frame that
   * has none. The listener is told where none was found.
   */
  public static List<Roi> complete(
      VisitPictures eye, List<? extends Roi> rois, Consumer<String> listener) {
    List<Roi> all = new ArrayList<>();
    for (Roi roi : rois) {
      if (roi.getType() != Roi.POINT || VisitOutlines.isMark(roi)) {
        all.add(roi);
        continue;
      }
      List<Point2> clicks = RoiOutline.vertices(roi);
      for (int i = 0; i < clicks.size(); i++) {
        // Each point of a selection may lie on a frame of its own.
        int own = ((PointRoi) roi).getPointPosition(i);
        int frame = own > 0 ? own : Math.max(1, VisitOutlines.frameOf(roi));
        Point2 click = clicks.get(i);
        Optional<Roi> outline = at(eye, frame, click);
        outline.ifPresent(all::add);
        if (!outline.isPresent()) {
          listener.accept(
              String.format(
                  Locale.ROOT,
                  "Nothing at (%.0f, %.0f) on frame %d has an edge all round. Outline it yourself.",
                  click.x,
                  click.y,
                  frame));
        }
      }
    }
    int first = all.stream().filter(Roi::isArea).mapToInt(VisitOutlines::frameOf).min().orElse(0);
    if (first == 0) {
      throw new InputException(
          "There is nothing to propose outlines from. Click inside each lesion on a frame of the aligned stack, or outline it there.");
    }
    for (int frame = first + 1; frame <= eye.timeline.frameCount(); frame++) {
      if (areasOn(frame, all).isEmpty() && !all.addAll(after(eye, frame, all))) {
        listener.accept("No lesion was found again on frame " + frame + ".");
      }
    }
    return all;
  }

  private static List<Area> areasOn(int frame, List<? extends Roi> rois) {
    return rois.stream()
        .filter(roi -> roi.isArea() && VisitOutlines.frameOf(roi) == frame)
        .map(roi -> Rings.area(RoiOutline.paths(roi)))
        .collect(Collectors.toList());
  }

  private static Picture picture(VisitPictures eye, int frame) {
    return eye.picture(frame)
        .filter(any -> frame <= eye.timeline.frameCount())
        .orElseThrow(
            () ->
                InputException.format(
                    "Proposing outlines needs frame %d of the aligned stack, which is not there. Give that stack.",
                    frame));
  }

  private static Roi placed(Roi roi, Picture picture, int frame, Point2 spot) {
    // ImageJ heeds a ROI's frame only in a hyperstack, which takes several channels.
    if (picture.isRgb() || picture.channelCount() == 1) {
      roi.setPosition(frame);
    } else {
      roi.setPosition(0, 0, frame);
    }
    roi.setName(String.format(Locale.ROOT, "frame %d at %.0f, %.0f", frame, spot.x, spot.y));
    return roi;
  }
}
