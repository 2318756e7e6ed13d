package retinamontage.io.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import retinamontage.core.Finding;
import retinamontage.surface.Point2;

/** The landmarks of one image, in the order in which the user gave them. */
public final class LandmarkList {

  /** Positions in pixels, where whole numbers are pixel centres. */
  public final List<Point2> points;

  /** One label for each point; empty where the user gave none. */
  public final List<String> labels;

  /** Where the landmarks came from, for messages: a file, or "the overlay of a.tif". */
  public final String origin;

  /** The slice that each point was clicked on, counted from 1; 0 where none is stated. */
  public final List<Integer> slices;

  private final List<Finding> notes;

  private LandmarkList(
      List<Point2> points,
      List<String> labels,
      String origin,
      List<Integer> slices,
      List<Finding> notes) {
    this.notes = Collections.unmodifiableList(new ArrayList<>(notes));
    this.slices = Collections.unmodifiableList(new ArrayList<>(slices));
    this.points = Collections.unmodifiableList(new ArrayList<>(points));
    this.labels = Collections.unmodifiableList(new ArrayList<>(labels));
    this.origin = origin;
  }

  /** Landmarks without labels. */
  public static LandmarkList of(List<Point2> points, String origin) {
    return of(points, Collections.nCopies(points.size(), ""), origin);
  }

  /** Landmarks with one label each. */
  public static LandmarkList of(List<Point2> points, List<String> labels, String origin) {
    if (points.size() != labels.size()) {
      throw new IllegalArgumentException(points.size() + " points, " + labels.size() + " labels");
    }
    return new LandmarkList(
        points, labels, origin, Collections.nCopies(points.size(), 0), Collections.emptyList());
  }

  /** The same landmarks with one slice number each. */
  public LandmarkList onSlices(List<Integer> numbers) {
    return new LandmarkList(points, labels, origin, numbers, notes);
  }

  public LandmarkList withNotes(List<Finding> findings) {
    return new LandmarkList(points, labels, origin, slices, findings);
  }

  /** Sentences for the user on what was guessed in reading the list. */
  public List<Finding> findings() {
    return notes;
  }

  public boolean isEmpty() {
    return points.isEmpty();
  }
}
