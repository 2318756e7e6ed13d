package retinamontage.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import retinamontage.core.Finding;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.Capture;

/**
 * Which visit each of an eye's images belongs to: the stated one, else that of its day. The frames
 * of a series each count as a visit, unless visits are stated.
 */
public final class Visits {
  /** Whether each image is a time point of its own. */
  public final boolean areFrames;

  private final List<Source> images;
  private final Dating dating;
  private final Map<Origin, Capture> captures = new HashMap<>();

  /** What each image's visit goes by. */
  private final List<String> keys = new ArrayList<>();

  /** What told visits apart, in words. */
  private final Set<String> grounds = new LinkedHashSet<>();

  /**
   * Groups the inputs.
   *
   * @param kept the captures of those that an earlier run has placed, which stay together as they
   *     are
   */
  Visits(List<Source> inputs, Map<Origin, Capture> kept, Settings settings) {
    images = new ArrayList<>(inputs);
    images.removeIf(input -> settings.has(Options.PAIR) || !input.isField());
    areFrames = areFrames(images, settings);
    dating = new Dating(images);
    int[] days = Dating.days(dating.seconds);
    for (int i = 0; i < images.size(); i++) {
      keys.add(areFrames ? "frame " + i : settings.has(Options.ONE_VISIT) ? "all" : key(i, days));
    }
    if (!areFrames) {
      keep(kept);
      joinUndated();
    }
    number(elapsed(days, kept), kept);
  }

  /** Whether the user has said of any input which visit it belongs to. */
  public static boolean areStated(List<Source> inputs) {
    return inputs.stream().anyMatch(input -> input.visit().isStated());
  }

  /** Whether the user has told visits apart, which in a series makes each a time point. */
  public static boolean areSeveralStated(List<Source> inputs) {
    return statedCount(inputs) > 1;
  }

  /**
   * Whether a run takes each input for a time point. Visits of one image each are such frames where
   * they are to be cropped or averaged.
   */
  public static boolean areFrames(List<Source> inputs, Settings settings) {
    boolean single = statedCount(inputs) == inputs.stream().filter(Source::isField).count();
    return settings.has(Options.SERIES)
        && (!areSeveralStated(inputs)
            || (single && (settings.has(Options.CROP) || settings.has(Options.AVERAGE))));
  }

  private static long statedCount(List<Source> inputs) {
    return inputs.stream()
        .filter(Source::isField)
        .map(input -> input.visit().key)
        .distinct()
        .count();
  }

  private String key(int image, int[] days) {
    OptionalInt stated =
        IntStream.concat(
                IntStream.of(image),
                IntStream.range(0, days.length).filter(i -> days[i] > 0 && days[i] == days[image]))
            .filter(i -> images.get(i).visit().isStated())
            .findFirst();
    if (stated.isPresent()) {
      Visit visit = images.get(stated.getAsInt()).visit();
      grounds.add(visit.ground);
      return "stated " + visit.key;
    }
    if (days[image] > 0) {
      dating.clues.forEach(clue -> grounds.add(clue.words));
      return "day " + days[image];
    }
    String date = dating.ambiguousDates.get(image);
    if (!date.isEmpty()) {
      grounds.add("how their dates are written");
    }
    return date.isEmpty() ? "" : "written " + date;
  }

  /** A new image joins a kept visit only where its folder, its name or its date says so. */
  private void keep(Map<Origin, Capture> kept) {
    Map<String, String> joined = new HashMap<>();
    for (int i = 0; i < images.size(); i++) {
      Capture capture = kept.get(images.get(i).origin);
      if (capture != null) {
        joined.putIfAbsent(keys.set(i, "kept " + capture.visit), "kept " + capture.visit);
      }
    }
    if (!kept.isEmpty()) {
      joined.put("", "added");
      keys.replaceAll(key -> joined.getOrDefault(key, key));
      grounds.add("the earlier registration");
    }
  }

  /** A copy that lost its date is no second visit. Among several, nothing says whose it is. */
  private void joinUndated() {
    Set<String> known = new HashSet<>(keys);
    known.remove("");
    if (known.size() == 1 && !areStated(images)) {
      Collections.fill(keys, known.iterator().next());
    }
  }

  /** Dates that all fall on one day say nothing of a series, whose frames may be seconds apart. */
  private double[] elapsed(int[] days, Map<Origin, Capture> kept) {
    double[] times = dating.seconds.clone();
    boolean oneDay = IntStream.of(days).allMatch(day -> day <= 1);
    if (oneDay && !dating.clues.contains(Dating.Clue.STATED)) {
      Arrays.fill(times, Double.NaN);
    }
    double first = DoubleStream.of(times).filter(Double::isFinite).min().orElse(Double.NaN);
    double[] stored =
        images.stream()
            .mapToDouble(image -> kept.getOrDefault(image.origin, Capture.UNKNOWN).elapsedSeconds)
            .toArray();
    boolean forgotten =
        IntStream.range(0, times.length)
            .anyMatch(i -> !Double.isNaN(stored[i]) && Double.isNaN(times[i]));
    return forgotten ? stored : DoubleStream.of(times).map(time -> time - first).toArray();
  }

  /** By time where all but the undated rest have one, and else in the order given. */
  private void number(double[] elapsed, Map<Origin, Capture> kept) {
    Map<String, Double> starts = new HashMap<>();
    Map<String, String> labels = new HashMap<>();
    Map<String, Integer> earlier = new HashMap<>();
    for (int i = 0; i < images.size(); i++) {
      Capture capture = kept.get(images.get(i).origin);
      if (!Double.isNaN(elapsed[i])) {
        starts.merge(keys.get(i), elapsed[i], Math::min);
      }
      String label =
          capture == null || capture.visitLabel.isEmpty()
              ? images.get(i).visit().label
              : capture.visitLabel;
      labels.merge(
          keys.get(i), areFrames ? "" : label, (one, other) -> one.isEmpty() ? other : one);
      if (capture != null) {
        earlier.put(keys.get(i), capture.visit);
      }
    }

    List<String> order = new ArrayList<>(new LinkedHashSet<>(keys));
    if (!areFrames) {
      order.sort(Comparator.comparing(key -> earlier.getOrDefault(key, Integer.MAX_VALUE)));
      if (order.stream().allMatch(key -> key.isEmpty() || starts.containsKey(key))) {
        order.sort(Comparator.comparing(key -> starts.getOrDefault(key, Double.POSITIVE_INFINITY)));
      }
    }
    for (int i = 0; i < images.size(); i++) {
      String key = keys.get(i);
      captures.put(
          images.get(i).origin,
          new Capture(order.indexOf(key) + 1, labels.getOrDefault(key, ""), "", elapsed[i]));
    }
  }

  /** An input's visit and time, without its modality. */
  public Capture of(Source input) {
    return captures.getOrDefault(input.origin, Capture.UNKNOWN);
  }

  public int count() {
    return new HashSet<>(keys).size();
  }

  /** What told the visits apart, to follow the word "by". */
  public String grounds() {
    return String.join(" and ", grounds);
  }

  /** What the user should know of how dates were read. */
  public List<Finding> notes() {
    List<Finding> notes = new ArrayList<>();
    String ambiguous = names(i -> !dating.ambiguousDates.get(i).isEmpty());
    if (!ambiguous.isEmpty() && (count() > 1 || areStatedAmbiguously())) {
      notes.add(
          Finding.notice(
              "ambiguous date",
              "The date of "
                  + ambiguous
                  + " is ambiguous, so it gives no elapsed time, and the order is the one given. Write it as year-month-day, with the year first."));
    }
    if (dating.areNamesNumbered && keys.stream().allMatch(String::isEmpty)) {
      notes.add(
          Finding.notice(
              "numbered names",
              "The numbers in the files' names follow each other closely, so they are not taken for dates, and all fields are of one visit. If they are dates, state the visits by folders or in a manifest."));
    }
    String undated = names(i -> keys.get(i).isEmpty());
    if (!undated.isEmpty() && count() > 1) {
      notes.add(
          Finding.notice(
              "undated",
              "Nothing tells the visit of "
                  + undated
                  + ", which is therefore taken for one of its own. State it in a manifest."));
    }
    if (areFrames
        && !dating.clues.contains(Dating.Clue.STATED)
        && captures.values().stream().anyMatch(capture -> capture.elapsedSeconds > 0)) {
      notes.add(
          Finding.notice(
              "frame times",
              "The frames' times are by "
                  + dating.clues.stream()
                      .map(clue -> clue.words)
                      .collect(Collectors.joining(" and "))
                  + "."));
    }
    return notes;
  }

  private boolean areStatedAmbiguously() {
    return images.stream().anyMatch(image -> !image.visit().ambiguousDate.isEmpty());
  }

  private String names(IntPredicate chosen) {
    return FieldNames.listed(
        IntStream.range(0, images.size())
            .filter(chosen)
            .mapToObj(i -> images.get(i).origin.name)
            .collect(Collectors.toList()));
  }
}
