package retinamontage.fiji;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.image.PixelBox;
import retinamontage.io.image.DeviceImages;
import retinamontage.io.image.SourceVolume;
import retinamontage.io.roi.SurfaceRois;
import retinamontage.oct.Direction;
import retinamontage.oct.ScanPaths;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.surface.Point2;
import retinamontage.workflow.EnFaceSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.VolumeInput;
import retinamontage.workflow.VolumeProjector;

/** A stack of B-scans in a window, and where they lie on the scan's own view from the front. */
final class OpenScan {
  /** The property of an infrared image of lines that holds the scan which was opened for it. */
  private static final String OF_LINES = OpenScan.class.getName();

  final ImagePlus stack;
  final ScanPaths paths;

  /** The pixels of that view: the en-face image of a raster, else the infrared image. */
  final PixelBox front;

  private final VolumeInput volume;

  private OpenScan(ImagePlus stack, ScanPaths paths, PixelBox front, VolumeInput volume) {
    this.stack = stack;
    this.paths = paths;
    this.front = front;
    this.volume = volume;
  }

  /** Whether an image is a stack, or the infrared image of lines or circles. */
  static boolean mayBeOne(ImagePlus image) {
    return image.getNSlices() * image.getNFrames() > 1
        || DeviceImages.fileOfLines(image).isPresent();
  }

  /** Whether pointing shows the B-scans of such an image. */
  static boolean isTied(ImagePlus image) {
    OpenScan lines = (OpenScan) image.getProperty(OF_LINES);
    return lines == null ? BScanLink.isTied(image) : lines.stack.getProcessor() != null;
  }

  /** For an infrared image of lines or circles, their B-scans are shown unless they are already. */
  static OpenScan of(ImagePlus image, Progress progress) {
    Optional<Path> lines = DeviceImages.fileOfLines(image);
    if (!lines.isPresent()) {
      return ofRaster(image);
    }
    OpenScan scan = (OpenScan) image.getProperty(OF_LINES);
    if (scan == null || scan.stack.getProcessor() == null) {
      ImagePlus stack = DeviceImages.openBScans(lines.get(), progress);
      stack.setTitle("B-scans of " + image.getTitle());
      Windows.showResult(stack);
      scan =
          new OpenScan(
              stack,
              DeviceImages.pathsOnInfrared(lines.get()),
              new PixelBox(0, 0, image.getWidth(), image.getHeight()),
              VolumeInput.of(lines.get()));
      image.setProperty(OF_LINES, scan);
    }
    return scan;
  }

  static OpenScan ofRaster(ImagePlus stack) {
    try (SourceVolume source = SourceVolume.of(stack)) {
      UnaryOperator<Point2> toEnFace = source.toEnFace();
      int aScans = source.volume.aScans;
      IntSummaryStatistics columns =
          IntStream.range(0, stack.getWidth())
              .filter(
                  column ->
                      Math.abs(toEnFace.apply(new Point2(column, 0)).x - (aScans - 1) / 2.0)
                          < aScans / 2.0)
              .summaryStatistics();
      List<List<Point2>> ends = new ArrayList<>();
      for (int slice = 0; slice < stack.getNSlices() * stack.getNFrames(); slice++) {
        ends.add(
            Arrays.asList(
                toEnFace.apply(new Point2(columns.getMin(), slice)),
                toEnFace.apply(new Point2(columns.getMax(), slice))));
      }
      return new OpenScan(
          stack,
          new ScanPaths(ends, columns.getMin(), columns.getMax()),
          new PixelBox(0, 0, aScans, source.volume.bScans),
          VolumeInput.of(stack));
    }
  }

  /**
   * Traces them unless they are drawn. The B-scans are of use without, so a failure is only told.
   */
  void drawSurfaces(Progress progress) {
    try {
      if (!SurfaceRois.areOn(stack)) {
        // With a direction it is not asked again whether this is a raster.
        EnFaceSettings raster =
            EnFaceSettings.of(Settings.NONE.with(Options.DIRECTION, Direction.DOWN));
        VolumeProjector.project(volume, raster, Output.NONE, progress).addSurfaces(stack);
      }
    } catch (InputException noRetina) {
      Windows.log("No surfaces are drawn. " + noRetina.getMessage());
    }
  }
}
