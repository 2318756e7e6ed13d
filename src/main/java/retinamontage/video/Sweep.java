package retinamontage.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.image.Footage;
import retinamontage.io.image.IndexedFootage;

/** What became of each frame of some footage, and the key frames that stand for it. */
public final class Sweep {
  /** What a frame was used for, or why it was not. */
  public enum Use {
    KEY,
    AVERAGED,
    NOT_NEEDED,
    BLURRED,
    NO_RETINA
  }

  /** At this size a lens that fills a third of a phone's width still shows its vessels. */
  private static final int SCAN_PX = 640;

  /** The {@link Look#vesselness} that a quarter of a track of the retina reaches. */
  private static final double MIN_VESSELNESS = 1.7;

  /** Beside longer tracks, one of fewer frames is the blur of a saccade or the edge of a blink. */
  private static final int MIN_TRACK_FRAMES = 3;

  /** A frame shows this share of the one before, and neighbouring fields or tiles far less. */
  private static final double MIN_FOLLOWING_SHARE = 0.8;

  /** Enough for the whole retina through a 20 D lens; more would take minutes to place. */
  private static final int MAX_KEY_FRAMES = 80;

  /** The frames of a series are held in memory, and each takes a third of a second to place. */
  private static final int MAX_SERIES_FRAMES = 300;

  private static final long MAX_HELD_BYTES = 200 << 20;

  /** A sweep's far ends often show too few vessels, and a lid stays for less than a second. */
  private static final double MAX_LOST_SHARE = 0.2;

  private static final int MAX_LOST_FRAMES = 24;
  private static final int MAX_LISTED_RUNS = 6;

  /** The progress names a count at every so many frames, since a terminal prints each. */
  private static final int COUNTED_FRAMES = 100;

  private static final double SCANNING_SHARE = 0.65;

  public final Footage footage;

  /** Whether the file holds all the frames that it announces. */
  public final boolean isWhole;

  /** In the order of time. */
  public final List<KeyFrame> keyFrames = new ArrayList<>();

  private final List<Use> uses = new ArrayList<>();
  private final List<Track> tracks;
  private final Progress progress;

  private Sweep(Footage footage, Progress progress) {
    this.footage = footage;
    this.progress = progress;
    Tracker tracker = new Tracker();
    isWhole =
        footage.scan(
            SCAN_PX,
            (picture, index) -> {
              count(index);
              tracker.add(picture, index);
              uses.add(Use.NO_RETINA);
            });
    tracks = ofRetina(tracker.tracks());
    if (tracks.stream().mapToInt(track -> track.frames.size()).sum() < 2) {
      throw InputException.format(
          "No retina was found in the %d frames of %s. Check that it shows vessels, in focus.",
          uses.size(), footage.name());
    }
    for (Track track : tracks) {
      track.frames.forEach(
          frame -> uses.set(frame.index, track.isSharp(frame) ? Use.NOT_NEEDED : Use.BLURRED));
    }
  }

  /**
   * Key frames that cover what the footage shows, each averaged with its neighbours.
   *
   * @throws InputException if it shows no retina, or cannot be read
   */
  public static Sweep forMontage(Footage footage, Progress progress) {
    Sweep sweep = new Sweep(footage, progress);
    Map<Frame, Track> keys = sweep.covering();
    Map<Frame, List<Frame>> neighbours = new HashMap<>();
    keys.forEach((key, track) -> neighbours.put(key, track.neighbours(key)));
    sweep.load(keys, neighbours);
    return sweep;
  }

  /** The same with all sharp frames as they are, or with evenly spread ones if they are many. */
  public static Sweep forSeries(Footage footage, Progress progress) {
    Sweep sweep = new Sweep(footage, progress);
    Map<Frame, Track> sharp = byTime();
    for (Track track : sweep.tracks) {
      track.frames.stream().filter(track::isSharp).forEach(frame -> sharp.put(frame, track));
    }
    List<Frame> frames = new ArrayList<>(sharp.keySet());
    List<Crop> first = new ArrayList<>();
    footage.read(
        new int[] {frames.get(0).index}, (full, at) -> first.add(new Crop(frames.get(0), full)));
    long most =
        Math.max(2, Math.min(MAX_SERIES_FRAMES, 2 * MAX_HELD_BYTES / first.get(0).pixels.bytes()));
    Map<Frame, Track> keys = byTime();
    for (long i = 0; i < most; i++) {
      Frame frame = frames.get((int) (i * frames.size() / most));
      keys.put(frame, sharp.get(frame));
    }
    sweep.load(keys, Collections.emptyMap());
    return sweep;
  }

  /**
   * Whether so many images follow each other as frames do: each shows the vessels that the one
   * before did, hardly moved. They are read only until one does not.
   */
  public static boolean areConsecutive(int count, IntFunction<Picture> images) {
    Tracker tracker = new Tracker();
    for (int index = 0; index < count; index++) {
      tracker.add(IndexedFootage.reduced(images.apply(index), SCAN_PX), index);
      List<Frame> track = tracker.tracks().stream().findFirst().orElse(Collections.emptyList());
      if (track.size() <= index
          || (index > 0 && track.get(index - 1).shareIn(track.get(index)) < MIN_FOLLOWING_SHARE)) {
        return false;
      }
    }
    return !ofRetina(tracker.tracks()).isEmpty();
  }

  /** Whether most of it is in the retina's colours. Haze in one frame makes no other modality. */
  public boolean isInColour() {
    return Track.quantile(tracks.get(0).frames, 0.5, frame -> frame.hasColour ? 1 : 0) > 0;
  }

  /** What became of each frame. */
  public List<Use> uses() {
    return Collections.unmodifiableList(uses);
  }

  /**
   * Whether a montage of these key frames alone lacks a good part of the footage, or a stretch that
   * is tied to none of them, as the other eye is.
   */
  public boolean losesMuch(Set<KeyFrame> placed) {
    Set<Frame> kept = kept(placed);
    return kept.size()
            < (1 - MAX_LOST_SHARE) * tracks.stream().mapToInt(track -> track.frames.size()).sum()
        || tracks.stream()
            .anyMatch(
                track ->
                    track.frames.size() > MAX_LOST_FRAMES
                        && Collections.disjoint(kept, track.frames));
  }

  /** The frames that the other key frames stand for, as in "frames 3 to 9, 20"; empty if none. */
  public String framesWithout(Set<KeyFrame> placed) {
    BitSet lost = new BitSet();
    keyFrames.stream()
        .filter(key -> !placed.contains(key))
        .forEach(key -> key.followers.forEach(frame -> lost.set(frame.index)));
    List<String> runs = new ArrayList<>();
    for (int from = lost.nextSetBit(0);
        from >= 0;
        from = lost.nextSetBit(lost.nextClearBit(from))) {
      int last = lost.nextClearBit(from);
      runs.add((from + 1) + (last == from + 1 ? "" : " to " + last));
    }
    String listed = runs.stream().limit(MAX_LISTED_RUNS).collect(Collectors.joining(", "));
    return lost.isEmpty()
        ? ""
        : (lost.cardinality() == 1 ? "frame " : "frames ")
            + listed
            + (runs.size() > MAX_LISTED_RUNS ? " and more" : "");
  }

  private static Set<Frame> kept(Set<KeyFrame> placed) {
    return placed.stream().flatMap(key -> key.followers.stream()).collect(Collectors.toSet());
  }

  private static Map<Frame, Track> byTime() {
    return new TreeMap<>(Comparator.comparingInt(frame -> frame.index));
  }

  private void count(int index) {
    int total = Math.max(footage.statedCount(), index + 1);
    int run = COUNTED_FRAMES * (footage.statedCount() / (20 * COUNTED_FRAMES) + 1);
    progress.step(
        "Following the retina in "
            + footage.name()
            + ", frame "
            + (index / run * run + 1)
            + (footage.statedCount() > index ? " of " + total : ""),
        SCANNING_SHARE * index / total);
  }

  /** The longest first. */
  private static List<Track> ofRetina(List<List<Frame>> all) {
    List<List<Frame>> tracks =
        Lists.filter(
            all,
            frames -> Track.quantile(frames, 0.75, frame -> frame.vesselness) >= MIN_VESSELNESS);
    int lead = 0;
    for (List<Frame> frames : tracks) {
      lead += frames.size() < MIN_TRACK_FRAMES ? -frames.size() : frames.size();
    }
    if (lead > 0) {
      tracks.removeIf(frames -> frames.size() < MIN_TRACK_FRAMES);
    }
    tracks.sort(Comparator.comparingInt(frames -> -frames.size()));
    return Lists.map(tracks, Track::new);
  }

  private Map<Frame, Track> covering() {
    Map<Frame, Track> keys = byTime();
    List<Track> longest = tracks.subList(0, Math.min(MAX_KEY_FRAMES, tracks.size()));
    for (double thrift = 1;
        keys.isEmpty() || (keys.size() > MAX_KEY_FRAMES && thrift < 10);
        thrift *= 2) {
      keys.clear();
      for (Track track : longest) {
        track.keyFrames(thrift).forEach(key -> keys.put(key, track));
      }
    }
    if (keys.size() == 1) {
      // A montage needs two fields, also of an eye that held still.
      Frame only = keys.keySet().iterator().next();
      Track track = tracks.get(0);
      track.frames.stream()
          .filter(frame -> frame != only)
          .max(
              Comparator.comparingDouble(
                  frame -> track.quality(frame) * (1 + only.distanceTo(frame))))
          .ifPresent(second -> keys.put(second, track));
    }
    return keys;
  }

  /** Reads the chosen frames, and holds each only until its key frames are averaged. */
  private void load(Map<Frame, Track> keys, Map<Frame, List<Frame>> neighbours) {
    List<List<Frame>> groups = new ArrayList<>();
    TreeMap<Integer, Frame> wanted = new TreeMap<>();
    for (Frame key : keys.keySet()) {
      List<Frame> group =
          Lists.concat(Arrays.asList(key), neighbours.getOrDefault(key, Collections.emptyList()));
      group.forEach(frame -> wanted.put(frame.index, frame));
      groups.add(group);
    }
    Map<Frame, List<Frame>> followers = followers(keys);
    Map<Frame, Crop> held = new HashMap<>();
    footage.read(
        wanted.keySet().stream().mapToInt(Integer::intValue).toArray(),
        (full, index) -> {
          progress.step(
              "Taking the best frames of " + footage.name(),
              SCANNING_SHARE + (1 - SCANNING_SHARE) * index / uses.size());
          Frame frame = Objects.requireNonNull(wanted.get(index));
          held.put(frame, new Crop(frame, full));
          if (index == wanted.lastKey()
              || held.values().stream().mapToLong(crop -> crop.pixels.bytes()).sum()
                  > MAX_HELD_BYTES) {
            average(groups, held, followers);
          }
        });
    if (!groups.isEmpty()) {
      throw new InputException(footage.name() + " has changed since it was read. Start again.");
    }
    keyFrames.sort(Comparator.comparingInt(KeyFrame::index));
    keyFrames.forEach(key -> uses.set(key.index(), Use.KEY));
  }

  private static Map<Frame, List<Frame>> followers(Map<Frame, Track> keys) {
    Map<Track, List<Frame>> keysOfTracks =
        keys.keySet().stream().collect(Collectors.groupingBy(keys::get));
    Map<Frame, List<Frame>> followers = new HashMap<>();
    keysOfTracks.forEach(
        (track, own) ->
            followers.putAll(
                track.frames.stream()
                    .collect(
                        Collectors.groupingBy(
                            frame ->
                                Collections.min(
                                    own, Comparator.comparingDouble(frame::distanceTo))))));
    return followers;
  }

  /** Averages the groups whose frames have all arrived, and lets go of what no other needs. */
  private void average(
      List<List<Frame>> groups, Map<Frame, Crop> held, Map<Frame, List<Frame>> followers) {
    List<List<Crop>> ready =
        groups.stream()
            .filter(held.keySet()::containsAll)
            .map(group -> Lists.map(group, held::get))
            .collect(Collectors.toList());
    groups.removeIf(held.keySet()::containsAll);
    held.keySet().retainAll(groups.stream().flatMap(List::stream).collect(Collectors.toSet()));
    for (Average average :
        Parallel.map(
            ready.size(),
            i -> {
              progress.checkCancelled();
              return new Average(ready.get(i).get(0), ready.get(i).subList(1, ready.get(i).size()));
            })) {
      average.neighbours.forEach(frame -> uses.set(frame.index, Use.AVERAGED));
      keyFrames.add(
          new KeyFrame(
              average.crop, followers.getOrDefault(average.crop.frame, Collections.emptyList())));
    }
  }
}
