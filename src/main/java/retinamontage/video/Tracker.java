package retinamontage.video;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.eye.FieldOutline;
import retinamontage.image.Picture;
import retinamontage.mask.FieldStop;
import retinamontage.surface.Point2;

/**
 * Follows the retina from frame to frame. Frames whose places are known against each other form a
 * track. A few stay behind as anchors, by which a track finds itself again after a blink, and sheds
 * its drift when it comes round. Tracks only say which frames to use; the matcher places those.
 */
final class Tracker {
  /** The {@link Motion#evidence} that joins a frame to the one before, and to any other. */
  private static final double MIN_EVIDENCE = 24;

  private static final double MIN_DISTANT_EVIDENCE = 32;

  /** In radii of the aperture. */
  private static final double ANCHOR_SPACING = 0.5;

  /** An anchor takes 200 kB, and a sweep of the whole retina leaves about a hundred. */
  private static final int MAX_ANCHORS = 300;

  /** Of the anchors of other tracks, so many are tried at a time: those passed last. */
  private static final int TRIED_ANCHORS = 4;

  /** A costly search that has failed is repeated at every so many frames. */
  private static final int RETRY_FRAMES = 8;

  private final List<List<Frame>> tracks = new ArrayList<>();

  /** The one that was passed last comes first. */
  private final List<Anchor> anchors = new ArrayList<>();

  private List<Frame> track = new ArrayList<>();
  private @Nullable Look previous;
  private Optional<FieldOutline> stop = Optional.empty();
  private int framesWithoutStop;

  /** The tracks so far, each in the order of time. */
  List<List<Frame>> tracks() {
    tracks.forEach(frames -> frames.sort(Comparator.comparingInt(frame -> frame.index)));
    return tracks;
  }

  /** Takes the next frame of the scan. */
  void add(Picture picture, int index) {
    Optional<Aperture> aperture = Aperture.find(picture, stopIn(picture));
    if (!aperture.isPresent()) {
      return;
    }
    Look look = new Look(picture, Point2.ORIGIN, aperture.get());
    Optional<Pose> step =
        Optional.ofNullable(previous)
            .flatMap(before -> link(look, before, centred(look, before), MIN_EVIDENCE));
    if (!step.isPresent()) {
      anchors.removeIf(anchor -> anchor.track.size() == 1);
      track = new ArrayList<>();
      tracks.add(track);
    }
    Pose pose = step.map(moved -> moved.then(last().pose)).orElse(Pose.IDENTITY);
    track.add(new Frame(index, look, picture.width(), pose));
    previous = look;
    if (passAnchors(look) || index % RETRY_FRAMES == 0) {
      joinEarlierTrack(look);
    }
  }

  private Frame last() {
    return track.get(track.size() - 1);
  }

  private Optional<FieldOutline> stopIn(Picture picture) {
    Optional<FieldOutline> found = stop.flatMap(earlier -> FieldStop.near(picture, earlier));
    if (!found.isPresent() && (framesWithoutStop < 2 || framesWithoutStop % RETRY_FRAMES == 0)) {
      found = FieldStop.find(picture);
    }
    framesWithoutStop = found.isPresent() ? 0 : framesWithoutStop + 1;
    stop = found.isPresent() || framesWithoutStop > RETRY_FRAMES ? found : stop;
    return found;
  }

  private static Pose centred(Look from, Look to) {
    return Pose.shifting(to.aperture.center.minus(from.aperture.center));
  }

  private static Optional<Pose> link(Look from, Look to, Pose guess, double minEvidence) {
    Motion motion = Motion.between(from, to, guess);
    return motion.evidence >= minEvidence ? Optional.of(motion.pose()) : Optional.empty();
  }

  /**
   * Leaves an anchor where there is none, and says so; else takes the pose from one that it meets.
   */
  private boolean passAnchors(Look look) {
    Frame frame = last();
    Anchor nearest =
        anchors.stream()
            .filter(anchor -> anchor.track == track)
            .min(Comparator.comparingDouble(anchor -> frame.distanceTo(anchor.frame)))
            .filter(anchor -> frame.distanceTo(anchor.frame) < ANCHOR_SPACING)
            .orElse(null);
    if (nearest == null) {
      anchors.add(0, new Anchor(look, frame, track));
      anchors.subList(Math.min(MAX_ANCHORS, anchors.size()), anchors.size()).clear();
    } else if (nearest != anchors.get(0)) {
      link(look, nearest.look, frame.to(nearest.frame), MIN_DISTANT_EVIDENCE)
          .map(moved -> new Frame(frame, moved.then(nearest.frame.pose)))
          .ifPresent(mended -> track.set(track.size() - 1, mended));
      anchors.remove(nearest);
      anchors.add(0, nearest);
    }
    return nearest == null;
  }

  private void joinEarlierTrack(Look look) {
    List<Anchor> others = new ArrayList<>(anchors);
    others.removeIf(anchor -> anchor.track == track);
    for (int tried = 0; tried < Math.min(TRIED_ANCHORS, others.size()); tried++) {
      // The last try goes round all the older ones.
      int older = tried == TRIED_ANCHORS - 1 ? last().index / RETRY_FRAMES : 0;
      Anchor anchor = others.get(tried + older % (others.size() - tried));
      Optional<Pose> found =
          link(look, anchor.look, centred(look, anchor.look), MIN_DISTANT_EVIDENCE);
      if (found.isPresent()) {
        moveTrack(last().pose.inverse().then(found.get()).then(anchor.frame.pose), anchor.track);
        return;
      }
    }
  }

  private void moveTrack(Pose onto, List<Frame> earlier) {
    track.forEach(frame -> earlier.add(new Frame(frame, frame.pose.then(onto))));
    anchors.replaceAll(
        anchor ->
            anchor.track == track
                ? new Anchor(
                    anchor.look, new Frame(anchor.frame, anchor.frame.pose.then(onto)), earlier)
                : anchor);
    tracks.removeIf(frames -> frames == track);
    track = earlier;
  }

  private static final class Anchor {
    final Look look;
    final Frame frame;
    final List<Frame> track;

    Anchor(Look look, Frame frame, List<Frame> track) {
      this.look = look;
      this.frame = frame;
      this.track = track;
    }
  }
}
