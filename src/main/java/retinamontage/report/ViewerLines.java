package retinamontage.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import retinamontage.io.JsonBuilder;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** An overlay of the viewer that consists of paths or dots. Those of one name share a switch. */
public final class ViewerLines {
  /** How the points are drawn. */
  public enum Style {
    DOTS(4),
    FINE(0.8),
    BOLD(1.6);

    private final double widthPx;

    Style(double widthPx) {
      this.widthPx = widthPx;
    }
  }

  private final ViewerSpots spots;
  private final List<JsonBuilder> paths = new ArrayList<>();
  private final JsonBuilder json;

  /** Simplices share their vertices. */
  private final Map<SphereImage, Map<Point2, Vector3>> known = new HashMap<>();

  ViewerLines(ViewerSpots spots, String name, Color color, Style style) {
    this.spots = spots;
    json =
        new JsonBuilder()
            .put("name", name)
            .put("color", ViewerRaster.css(color))
            .put("isDots", style == Style.DOTS)
            .put("widthPx", style.widthPx);
  }

  /** Shows it only with the picture of that name. */
  public ViewerLines onlyWith(String picture) {
    json.put("picture", picture);
    return this;
  }

  /** Has its switch on from the start. */
  ViewerLines switchedOn(boolean isOn) {
    json.put("isOn", isOn);
    return this;
  }

  /** Adds a path, whose pieces must be short enough to look straight. Its label may be empty. */
  public void add(SphereImage image, List<Point2> pixels, String label) {
    Map<Point2, Vector3> own = known.computeIfAbsent(image, first -> new HashMap<>());
    List<Vector3> path = new ArrayList<>();
    pixels.forEach(pixel -> path.add(own.computeIfAbsent(pixel, at -> spots.spot(image, at))));
    paths.add(new JsonBuilder().put("spots", ViewerSpots.packed(path)).put("label", label));
  }

  /** Likewise a path that returns to its start. */
  public void addRing(SphereImage image, List<Point2> pixels, String label) {
    List<Point2> ring = new ArrayList<>(pixels);
    ring.add(pixels.get(0));
    add(image, ring, label);
  }

  /** Empty if nothing was added. */
  Optional<JsonBuilder> toJson() {
    return paths.isEmpty() ? Optional.empty() : Optional.of(json.put("paths", paths));
  }
}
