package retinamontage.measure;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.io.DurationUnit;
import retinamontage.io.table.FrameTable;
import retinamontage.registration.Capture;
import retinamontage.registration.EyeLayer;
import retinamontage.registration.Layers;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;

/** The visits of a registered eye, and which of them each frame of its aligned stack shows. */
public final class Timeline {
  private static final Pattern AMOUNT = Pattern.compile("(-?\\d+(?:\\.\\d+)?)\\h*(\\p{L}+)");

  public final Registration registration;

  /** By their numbers. */
  public final List<Visit> visits;

  /** The pixels of the aligned stack, or else of the montage. */
  public final SphereImage stack;

  /** The number of each frame's visit; none without a stack. */
  private final List<Integer> frames;

  private Timeline(
      Registration registration,
      Collection<Visit> visits,
      SphereImage stack,
      List<Integer> frames) {
    this.registration = registration;
    this.visits = Collections.unmodifiableList(new ArrayList<>(visits));
    this.stack = stack;
    this.frames = frames;
  }

  /** The visits that a montage's layers show. */
  public static Timeline of(Registration registration) {
    return new Timeline(
        registration,
        ofLayers(registration).values(),
        registration.canvas(),
        Collections.emptyList());
  }

  /** The visits of a series, whose aligned stack lies on these pixels. */
  public static Timeline of(Registration registration, FrameTable table, SphereImage stack) {
    SortedMap<Integer, Visit> layered = ofLayers(registration);
    // In a plain series each image is a visit, which older files do not say.
    boolean isPlain =
        registration.fields().stream()
            .allMatch(
                field -> table.frames.stream().anyMatch(frame -> frame.name.equals(field.name())));
    SortedMap<Integer, Visit> visits = isPlain ? new TreeMap<>() : layered;
    List<Integer> frames = new ArrayList<>();
    for (FrameTable.Frame frame : table.frames) {
      int place = frames.size() + 1;
      int number =
          isPlain
              ? place
              : registration.layers().named(frame.name).map(own -> own.capture.visit).orElse(place);
      List<PlacedField> fields =
          isPlain && frame.isPlaced()
              ? Collections.singletonList(registration.field(frame.name))
              : Collections.emptyList();
      visits.putIfAbsent(number, new Visit(number, frame.name, frame.elapsedSeconds, fields));
      frames.add(number);
    }
    return new Timeline(registration, visits.values(), stack, frames);
  }

  private static SortedMap<Integer, Visit> ofLayers(Registration registration) {
    SortedMap<Integer, Visit> visits = new TreeMap<>();
    for (EyeLayer layer : registration.layers().all()) {
      Capture capture = layer.capture;
      List<PlacedField> fields =
          Lists.filter(
              registration.fields(),
              field -> registration.layers().captureOf(field.name()).visit == capture.visit);
      String name = capture.visitLabel.isEmpty() ? "visit-" + capture.visit : capture.visitLabel;
      visits.put(capture.visit, new Visit(capture.visit, name, capture.elapsedSeconds, fields));
    }
    return visits;
  }

  /**
   * The same visits at other times, one for each: all dates, or all amounts like "6 months". An
   * empty one is unknown.
   */
  public Timeline withTimes(List<String> times) {
    if (times.size() != visits.size()) {
      throw InputException.format(
          "There are %d visits and %d times. Give one for each, like \"0, 6 months, 1.5 years\".",
          visits.size(), times.size());
    }
    if (times.stream().filter(time -> !time.isEmpty()).map(Timeline::isDate).distinct().count()
        > 1) {
      throw new InputException("Some times are dates, and others not. Give all the same kind.");
    }
    List<Visit> timed = new ArrayList<>();
    for (Visit visit : visits) {
      timed.add(
          new Visit(visit.number, visit.name, seconds(times.get(timed.size())), visit.fields));
    }
    return new Timeline(registration, timed, stack, frames);
  }

  private static boolean isDate(String time) {
    return time.matches("\\d{4}-\\d\\d-\\d\\d");
  }

  private static double seconds(String time) {
    if (time.isEmpty() || time.equals("0")) {
      return time.isEmpty() ? Double.NaN : 0;
    }
    Matcher amount = AMOUNT.matcher(time);
    Optional<DurationUnit> unit =
        amount.matches() ? DurationUnit.named(amount.group(2)) : Optional.empty();
    try {
      return unit.isPresent()
          ? Double.parseDouble(amount.group(1)) * unit.get().seconds
          : LocalDate.parse(time).toEpochDay() * DurationUnit.DAY.seconds;
    } catch (DateTimeParseException e) {
      throw new InputException(
          "The time \""
              + time
              + "\" is not clear. Write it with its unit, like 6 months, or as year-month-day, like 2024-03-31.",
          e);
    }
  }

  /** The visit of that name, else of that number or image. After a "#", it is always a number. */
  Visit named(String name) {
    return Stream.concat(
            visits.stream().filter(visit -> visit.name.equals(name)),
            visits.stream().filter(visit -> name.matches("#?" + visit.number) || visit.has(name)))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.format(
                    "There is no visit \"%s\". Give its number, or its name, such as %s.",
                    name, visits.get(0).name));
  }

  /** The visit that a frame of the stack shows. Frames count from 1. */
  public Visit ofFrame(int frame) {
    int number = frames.get(frame - 1);
    return visits.stream().filter(visit -> visit.number == number).findFirst().get();
  }

  /** The fields that a frame shows: its visit's, in the reference's modality if it has that. */
  List<PlacedField> fieldsOf(int frame) {
    Layers layers = registration.layers();
    String usual = layers.captureOf(registration.fields().get(0).name()).modality;
    Visit visit = ofFrame(frame);
    List<PlacedField> fields = new ArrayList<>(visit.fields);
    layers.ofVisit(visit.number).stream()
        .min(Comparator.comparing(layer -> !layer.capture.modality.equals(usual)))
        .filter(any -> fields.size() > 1)
        .ifPresent(layer -> fields.removeIf(field -> !layer.fields.contains(field.name())));
    return fields;
  }

  public int frameCount() {
    return frames.size();
  }

  /** The first frame of the stack that shows a visit, from 1; 0 if none does. */
  public int frameOf(Visit visit) {
    return frames.indexOf(visit.number) + 1;
  }

  /** The image on which all visits' outlines meet: the reference, unless a visit is wider. */
  public SphereImage plane() {
    return visits.stream().allMatch(visit -> visit.fields.size() <= 1) && !frames.isEmpty()
        ? registration.fields().get(0)
        : registration.canvas();
  }

  /** One time point. */
  public static final class Visit {
    public final int number;
    public final String name;

    /** From an origin that all share; NaN if unknown. */
    public final double seconds;

    /** None if it is not placed. */
    final List<PlacedField> fields;

    Visit(int number, String name, double seconds, List<PlacedField> fields) {
      this.number = number;
      this.name = name;
      this.seconds = seconds;
      this.fields = fields;
    }

    public boolean isPlaced() {
      return !fields.isEmpty();
    }

    boolean has(String field) {
      return fields.stream().anyMatch(own -> own.name().equals(field));
    }
  }
}
