package retinamontage.io.image;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Lists;
import retinamontage.image.Picture;
import retinamontage.io.FilePaths;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;
import retinamontage.io.image.Acquisition.Laterality;
import retinamontage.oct.Surfaces;
import retinamontage.surface.Point2;

/**
 * The B-scans of a Heidelberg Spectralis, with their places on its infrared image and its layers.
 * Nothing that names or dates the patient is read.
 */
abstract class SpectralisScan implements SliceDecoder {
  /** Straight pieces that follow a circle to a tenth of a pixel. */
  private static final int CIRCLE_PIECES = 128;

  /** No pixel of a retina is smaller or larger, and no place further from the image's corner. */
  private static final double MIN_PIXEL_MM = 1e-5;

  private static final double MAX_PIXEL_MM = 2;
  private static final double MAX_PLACE_MM = 1000;

  final InputFile file;
  private @Nullable ScanPattern pattern;

  SpectralisScan(InputFile file) {
    this.file = file;
  }

  abstract @Nullable Laterality laterality();

  /** The distance between A-scans, and the depth of a voxel. */
  abstract Point2 voxelMm();

  abstract Point2 infraredPixelMm();

  abstract boolean hasInfrared();

  abstract Picture infrared() throws IOException;

  /** A B-scan's way in mm from the infrared image's corner, by {@link #line} or {@link #circle}. */
  abstract List<Point2> pathMm(int slice) throws IOException;

  /** A B-scan's layers in the order of {@link Surfaces#withLayers}; an absent one is empty. */
  abstract float[][] layers(int slice) throws IOException;

  /** The centres of the first and last A-scan, given the outer edges that a header states. */
  final List<Point2> line(Point2 start, Point2 end, int aScans) {
    Point2 half = way(start, end).times(0.5 / aScans);
    return Arrays.asList(start.plus(half), end.minus(half));
  }

  /** A circle, which starts on the temporal side and passes the superior one first. */
  final List<Point2> circle(Point2 start, Point2 center) {
    Point2 radius = way(center, start);
    Point2 quarter = new Point2(-radius.y, radius.x).times(radius.x > 0 ? -1 : 1);
    List<Point2> path = new ArrayList<>();
    for (int piece = 0; piece <= CIRCLE_PIECES; piece++) {
      double angle = 2 * Math.PI * piece / CIRCLE_PIECES;
      path.add(center.plus(radius.times(Math.cos(angle))).plus(quarter.times(Math.sin(angle))));
    }
    return path;
  }

  private Point2 way(Point2 from, Point2 to) {
    if (!(from.length() + to.length() < MAX_PLACE_MM && from.distanceTo(to) > MIN_PIXEL_MM)) {
      throw file.damaged("a B-scan has no possible place");
    }
    return to.minus(from);
  }

  final Point2 pixelSize(double widthMm, double heightMm) {
    if (!(Math.min(widthMm, heightMm) > MIN_PIXEL_MM
        && Math.max(widthMm, heightMm) < MAX_PIXEL_MM)) {
      throw file.damaged("it states no possible size of a pixel");
    }
    return new Point2(widthMm, heightMm);
  }

  @Override
  public final SourceImage describe(String name, Picture picture) {
    return SourceImage.scanned(name, picture, voxelMm(), 0, laterality());
  }

  @Override
  public final synchronized ScanPattern pattern() throws IOException {
    if (pattern == null) {
      Point2 unit = hasInfrared() ? infraredPixelMm() : new Point2(1, 1);
      List<List<Point2>> paths = new ArrayList<>();
      for (int slice = 0; slice < count(); slice++) {
        List<Point2> path =
            Lists.map(pathMm(slice), mm -> new Point2(mm.x / unit.x - 0.5, mm.y / unit.y - 0.5));
        paths.add(path);
      }
      ScanPattern placed = new ScanPattern(paths, unit).withLayers(allLayers());
      pattern =
          hasInfrared()
              ? placed.withInfrared(
                  () ->
                      file.decode(
                          same -> describeInfrared(FilePaths.name(file.path()), infrared())))
              : placed;
    }
    return pattern;
  }

  private List<Picture> allLayers() throws IOException {
    Picture model = read(0);
    int width = model.width();
    Limits.checkMemory(file.name(), (long) Float.BYTES * Surfaces.LAYERS * width * count());
    List<Picture> all = new ArrayList<>();
    for (int slice = 0; slice < count(); slice++) {
      float[][] layers = layers(slice);
      float[] depths = new float[Surfaces.LAYERS * width];
      for (int i = 0; i < depths.length; i++) {
        float depth = layers[i / width].length == width ? layers[i / width][i % width] : Float.NaN;
        depths[i] = depth > 0 && depth < model.height() ? depth : Float.NaN;
      }
      all.add(Picture.ofFloats(width, Surfaces.LAYERS, depths));
    }
    return all;
  }

  private SourceImage describeInfrared(String name, Picture picture) {
    return SourceImage.scanned(name, picture, infraredPixelMm(), 0, laterality());
  }

  @Override
  public final SliceDecoder asImage() throws IOException {
    if (!pattern().isDrawn()) {
      return this;
    }
    ScanLines lines = new ScanLines(pattern().paths, read(0));
    return new SliceDecoder() {
      @Override
      public Picture read(int slice) throws IOException {
        return infrared();
      }

      @Override
      public SourceImage describe(String name, Picture picture) {
        SourceImage image = describeInfrared(name, picture);
        return image.with(image.acquisition().with(lines));
      }
    };
  }
}
