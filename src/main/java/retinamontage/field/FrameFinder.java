package retinamontage.field;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.eye.Bearings;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.EyeSide;
import retinamontage.eye.Sighting;
import retinamontage.eye.Spots;
import retinamontage.io.image.Acquisition;
import retinamontage.io.roi.RoiOutline;
import retinamontage.io.table.LandmarkList;
import retinamontage.option.Options;
import retinamontage.option.Place;
import retinamontage.option.Settings;
import retinamontage.registration.EyeFrame;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** Finds the eye's frame from the user's marks, else from what the fields' detections agree on. */
public final class FrameFinder {
  /** Sightings of one spot lie within a millimetre, which is about the disc's radius. */
  private static final double AGREEMENT_RADIANS = 1.0 / 17;

  private final Registration registration;
  private final Map<EyeLandmark, Sighting> sightings = new EnumMap<>(EyeLandmark.class);

  /** Sentences on sightings that contradict each other. */
  public final List<Finding> notes = new ArrayList<>();

  private EyeSide side = EyeSide.UNKNOWN;
  private boolean isTopKnown = true;
  private boolean isUpright = true;

  public FrameFinder(Registration registration) {
    this.registration = registration;
  }

  /** Takes in what was detected on each field, in the fields' order. */
  public FrameFinder detected(List<Spots> spots) {
    return add(spots, false);
  }

  /** Takes in each field's landmarks that are labelled as the fovea or the disc. */
  public FrameFinder marked(List<LandmarkList> lists) {
    List<Spots> spots = new ArrayList<>();
    for (LandmarkList list : lists) {
      Spots named = Spots.NONE;
      for (int i = 0; i < list.points.size(); i++) {
        Point2 point = list.points.get(i);
        Optional<EyeLandmark> landmark = EyeLandmark.named(list.labels.get(i));
        if (landmark.isPresent()) {
          named =
              landmark.get() == EyeLandmark.FOVEA ? named.withFovea(point) : named.withDisc(point);
        }
      }
      spots.add(named);
    }
    return add(spots, true);
  }

  /** Takes in the side that the headers or a study's manifest state, if they agree. */
  public FrameFinder stated(Stream<Optional<Acquisition.Laterality>> stated) {
    Set<Acquisition.Laterality> sides = new HashSet<>();
    stated.forEach(each -> each.ifPresent(sides::add));
    if (sides.size() == 1) {
      side = sides.contains(Acquisition.Laterality.LEFT) ? EyeSide.LEFT : EyeSide.RIGHT;
    }
    return this;
  }

  /** Takes in whether any field tells superior from inferior. */
  public FrameFinder topKnown(boolean known) {
    isTopKnown = known;
    return this;
  }

  /** Takes in whether the fields may be taken to stand upright. */
  public FrameFinder upright(boolean known) {
    isUpright = known;
    return this;
  }

  /** The settings with the centres of the ROIs that are named for the fovea or the disc. */
  public static Settings withMarks(Settings settings, List<? extends Roi> rois) {
    Settings marked = settings;
    for (Roi roi : rois) {
      Optional<EyeLandmark> named = EyeLandmark.named(roi.getName());
      Optional<Point2> center = named.flatMap(any -> RoiOutline.middle(roi));
      if (center.isPresent()) {
        marked = marked.with(Options.placeOf(named.get()), new Place("", center.get()));
      }
    }
    return marked;
  }

  /**
   * A frame with all that was taken in, and then with what the user gives.
   *
   * @param unnamed the image of spots that name none; empty where they must
   */
  public EyeFrame finish(EyeFrame start, Settings given, String unnamed) {
    for (EyeLandmark spot : EyeLandmark.values()) {
      given
          .find(Options.placeOf(spot))
          .ifPresent(place -> replace(spot, sighting(spot, place, unnamed)));
    }
    Bearings before = start.bearings;
    return start.with(
        sightings,
        new Bearings(
            given.get(Options.LATERALITY).or(side).or(before.side),
            given.find(Options.HORIZONTAL).orElse(before.horizontal),
            isTopKnown && before.isTopKnown,
            isUpright && before.isUpright));
  }

  private Sighting sighting(EyeLandmark landmark, Place place, String unnamed) {
    String name = place.image.isEmpty() ? unnamed : place.image;
    if (name.isEmpty()) {
      throw InputException.format(
          "Say which field the %s is on: give it as NAME:X,Y.", landmark.words);
    }
    SphereImage image = unnamed.isEmpty() ? registration.field(name) : registration.image(name);
    Point2 pixel = place.pixel;
    if (!(pixel.x >= -1
        && pixel.y >= -1
        && pixel.x <= image.width()
        && pixel.y <= image.height())) {
      throw InputException.format(
          "The %s at (%.1f, %.1f) lies off %s, which has %d x %d pixels. Give it in pixels of that image.",
          landmark.words, pixel.x, pixel.y, name, image.width(), image.height());
    }
    return new Sighting(image.direction(pixel), true);
  }

  private void replace(EyeLandmark landmark, Sighting better) {
    sightings.merge(landmark, better, Sighting::replacedBy);
  }

  /** Whether as many fields see that a place is no fovea as take it for one. */
  private boolean isOverruled(Sighting fovea, List<Sighting> all, List<Spots> spots) {
    long against =
        IntStream.range(0, spots.size())
            .filter(
                i -> spots.get(i).rulesOutFovea(registration.fields().get(i).pixel(fovea.position)))
            .count();
    return against
        >= all.stream()
            .filter(other -> other.position.angleRadiansTo(fovea.position) <= AGREEMENT_RADIANS)
            .count();
  }

  private FrameFinder add(List<Spots> spots, boolean isGiven) {
    for (EyeLandmark landmark : EyeLandmark.values()) {
      List<Sighting> seen = new ArrayList<>();
      for (int field = 0; field < spots.size(); field++) {
        Sighting own =
            Sighting.of(spots.get(field), registration.fields().get(field)::direction, isGiven)
                .get(landmark);
        if (own != null) {
          seen.add(own);
        }
      }
      List<Sighting> standing = new ArrayList<>(seen);
      standing.removeIf(each -> landmark == EyeLandmark.FOVEA && isOverruled(each, seen, spots));
      Optional<Sighting> agreed = Sighting.ofMajority(standing, AGREEMENT_RADIANS);
      agreed.ifPresent(sighting -> replace(landmark, sighting));
      if (standing.isEmpty() && !seen.isEmpty()) {
        notes.add(
            Finding.notice(
                "overruled fovea",
                "What passes for the fovea in one image is none in another, so it does not count."));
      } else if (!agreed.isPresent() && !seen.isEmpty()) {
        notes.add(
            Finding.notice(
                "disputed " + landmark.words,
                "The "
                    + landmark.words
                    + " is "
                    + (isGiven ? "marked" : "detected")
                    + " at different spots of the retina in different images, so none of those counts."));
      }
    }
    return this;
  }
}
