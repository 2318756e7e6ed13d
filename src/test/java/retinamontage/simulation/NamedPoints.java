package retinamontage.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.surface.Lifting;
import retinamontage.surface.Point2;
import retinamontage.surface.SurfacePoints;

/** Pixels of an image with the truth about them: in two lists, equal ids are partners. */
public record NamedPoints(List<Entry> entries, Lifting lifting) {
  /** The id of a point that is known to have no partner. */
  public static final int STRANGER = -1;

  public record Entry(int id, Point2 pixel) {}

  /** The pixels, numbered from 0. */
  public static NamedPoints of(List<Point2> pixels, Lifting lifting) {
    return new NamedPoints(
        IntStream.range(0, pixels.size()).mapToObj(id -> new Entry(id, pixels.get(id))).toList(),
        lifting);
  }

  public int size() {
    return entries.size();
  }

  public List<Point2> pixels() {
    return entries.stream().map(Entry::pixel).toList();
  }

  public SurfacePoints lifted() {
    return lifting.lift(pixels());
  }

  public NamedPoints on(Lifting other) {
    return new NamedPoints(entries, other);
  }

  public NamedPoints moved(UnaryOperator<Point2> motion) {
    return new NamedPoints(
        entries.stream().map(entry -> new Entry(entry.id, motion.apply(entry.pixel))).toList(),
        lifting);
  }

  public NamedPoints jittered(double deviationPx, Random random) {
    return moved(
        pixel ->
            pixel.plus(
                new Point2(random.nextGaussian(), random.nextGaussian()).times(deviationPx)));
  }

  public NamedPoints shuffled(Random random) {
    List<Entry> copy = new ArrayList<>(entries);
    Collections.shuffle(copy, random);
    return new NamedPoints(copy, lifting);
  }

  /** A random choice without that share of the points, in random order. */
  public NamedPoints without(double share, Random random) {
    int kept = (int) Math.round(size() * (1 - share));
    return new NamedPoints(shuffled(random).entries.subList(0, kept), lifting);
  }

  public NamedPoints withOutliers(List<Point2> pixels) {
    List<Entry> all = new ArrayList<>(entries);
    pixels.forEach(pixel -> all.add(new Entry(STRANGER, pixel)));
    return new NamedPoints(all, lifting);
  }

  public boolean arePartners(int index, NamedPoints other, int otherIndex) {
    int id = entries.get(index).id;
    return id != STRANGER && id == other.entries.get(otherIndex).id;
  }

  public int sharedWith(NamedPoints other) {
    var ids = other.entries.stream().map(Entry::id).collect(Collectors.toSet());
    return (int) entries.stream().filter(e -> e.id != STRANGER && ids.contains(e.id)).count();
  }

  /** A table with the ids as labels. */
  public String toCsv() {
    return entries.stream()
        .map(entry -> "p" + entry.id + "," + entry.pixel.x + "," + entry.pixel.y + "\n")
        .collect(Collectors.joining("", "label,x,y\n", ""));
  }
}
