package retinamontage.simulation;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import retinamontage.image.Picture;
import retinamontage.io.image.PngWriter;
import retinamontage.report.Preview;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * One eye on three yearly visits, each of three fields in colour and as an angiogram. Two pale
 * lesions beside the macula grow, and have merged by the third visit. Visits, fields and lesions
 * count from 0.
 */
public final class SimulatedStudy {
  public static final int VISITS = 3;
  public static final int FIELDS = 3;
  public static final int LESIONS = 2;

  /** Each lesion's radius in degrees of view on each visit. Their centres are 6° apart. */
  private static final double[][] RADII_DEGREES = {{2.2, 2.7, 3.4}, {1.8, 2.4, 3.0}};

  private static final double[] CENTER_DEGREES = {-3, 3};

  /** To the right and down. The fourth is for those who ask for it. */
  private static final double[][] AIMS_DEGREES = {{0, 0}, {-16, 2}, {11, -12}, {8, 14}};

  private static final int CORNERS = 72;

  /** How a field is imaged. */
  public enum Kind {
    COLOUR,

    /** One channel with bright vessels and dark lesions. */
    ANGIOGRAM
  }

  private final int sizePx;
  private final List<SimulatedEye> eyes = new ArrayList<>();

  public SimulatedStudy(int sizePx) {
    this.sizePx = sizePx;
    SimulatedEye healthy = SimulatedEye.load();
    for (int visit = 0; visit < VISITS; visit++) {
      SimulatedEye eye = healthy;
      for (int lesion = 0; lesion < LESIONS; lesion++) {
        eye = eye.withLesion(center(lesion), radiusRadians(lesion, visit));
      }
      eyes.add(eye);
    }
  }

  public static Vector3 center(int lesion) {
    return new Vector3(Math.tan(Math.toRadians(CENTER_DEGREES[lesion])), 0, 1).unit();
  }

  public static double radiusRadians(int lesion, int visit) {
    return Math.toRadians(RADII_DEGREES[lesion][visit]);
  }

  /** Whether a direction of the eye lies in either lesion. */
  public static boolean isInLesion(Vector3 direction, int visit) {
    return IntStream.range(0, LESIONS)
        .anyMatch(i -> direction.angleRadiansTo(center(i)) < radiusRadians(i, visit));
  }

  /** The directions of a lesion's true edge, also where it lies within the other. */
  public static List<Vector3> edge(int lesion, int visit) {
    Vector3 center = center(lesion);
    Vector3 down = new Vector3(0, 1, 0);
    Vector3 right = down.cross(center);
    Point2 arm = new Point2(Math.tan(radiusRadians(lesion, visit)), 0);
    return IntStream.range(0, CORNERS)
        .mapToObj(corner -> Scene.turned(arm, 2 * Math.PI * corner / CORNERS))
        .map(at -> center.plus(right.times(at.x)).plus(down.times(at.y)).unit())
        .toList();
  }

  /** The file name, which tells neither a date nor a modality to the program. */
  public static String name(int visit, Kind kind, int field) {
    return "v" + (visit + 1) + (kind == Kind.COLOUR ? "c" : "a") + (field + 1) + ".png";
  }

  public static String date(int visit) {
    return (2021 + visit) + "-03-01";
  }

  /** The true geometry. No two shots are aimed, rolled, magnified or lit alike. */
  public Shot shot(int visit, Kind kind, int field) {
    int index = (visit * 2 + kind.ordinal()) * AIMS_DEGREES.length + field;
    return Shot.of(sizePx)
        .aimed(
            AIMS_DEGREES[field][0] + 1.5 * Math.sin(1.7 * index),
            AIMS_DEGREES[field][1] + 1.5 * Math.sin(2.9 * index),
            4 * Math.sin(2.3 * index))
        .magnified(1 + 0.02 * Math.sin(1.1 * index))
        .lit(0.95 + 0.08 * Math.sin(3.7 * index), 0.2)
        .noisy(1.5, index);
  }

  public Picture render(int visit, Kind kind, int field) {
    Picture colour = eyes.get(visit).render(shot(visit, kind, field));
    if (kind == Kind.COLOUR) {
      return colour;
    }
    byte[] red = (byte[]) colour.array(0);
    byte[] green = (byte[]) colour.array(1);
    byte[] glow = new byte[green.length];
    for (int i = 0; i < glow.length; i++) {
      // The red channel is bright on all the retina, and fades to the black around it.
      double cover = Math.min(1, (red[i] & 0xff) / 60.0);
      glow[i] = (byte) Math.round(cover * Math.max(20, 250 - 1.4 * (green[i] & 0xff)));
    }
    return Picture.ofBytes(sizePx, sizePx, glow);
  }

  /** Writes one field as a PNG into the folder, under its {@link #name}. */
  public Path write(Path folder, int visit, Kind kind, int field) throws IOException {
    Path file = Files.createDirectories(folder).resolve(name(visit, kind, field));
    try (OutputStream out = Files.newOutputStream(file)) {
      PngWriter.write(Preview.of(render(visit, kind, field), sizePx, sizePx), out);
    }
    return file;
  }

  /**
   * Writes so many fields of each kind into the subfolders {@code visit-1} to {@code visit-3}.
   *
   * @return the manifest {@code study.csv}, with the columns eye, file, visit and date
   */
  public Path write(Path folder, int fields, Kind... kinds) throws IOException {
    StringBuilder manifest = new StringBuilder("eye,file,visit,date\n");
    for (int visit = 0; visit < VISITS; visit++) {
      String subfolder = "visit-" + (visit + 1);
      for (Kind kind : kinds) {
        for (int field = 0; field < fields; field++) {
          Path file = write(folder.resolve(subfolder), visit, kind, field);
          manifest.append(
              "P01,%s/%s,year %d,%s\n"
                  .formatted(subfolder, file.getFileName(), visit, date(visit)));
        }
      }
    }
    return Files.writeString(folder.resolve("study.csv"), manifest);
  }
}
