package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.OvalRoi;
import ij.plugin.filter.AVI_Writer;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.RegistrationFile;
import retinamontage.io.image.ImageFiles;
import retinamontage.simulation.SimulatedVideo;
import retinamontage.surface.Point2;
import retinamontage.workflow.PointMapper;
import retinamontage.workflow.Review;

class VideoCommandsTest {
  /** A haemorrhage, an exudate, and a white spot that looks like a reflection. */
  private static final List<Point2> LESIONS =
      List.of(new Point2(880, 800), new Point2(760, 900), new Point2(640, 960));

  private static final List<Color> COLOURS =
      List.of(new Color(130, 30, 25), new Color(250, 200, 90), new Color(250, 240, 230));
  private static final int LESION_PX = 24;

  @TempDir Path folder;

  private static int index(String name) {
    return Integer.parseInt(name.replaceAll("\\D", "")) - 1;
  }

  @Test
  void aClipIsStitchedWithItsLesionsAndCanBeReviewed() throws IOException {
    SimulatedVideo video =
        SimulatedVideo.of(400, 300, 48)
            .changed(
                retina -> {
                  for (int i = 0; i < LESIONS.size(); i++) {
                    retina.setColor(COLOURS.get(i));
                    Point2 at = LESIONS.get(i);
                    retina.fill(
                        new OvalRoi(
                            at.x - LESION_PX / 2.0, at.y - LESION_PX / 2.0, LESION_PX, LESION_PX));
                  }
                });
    video.writeAvi(24, folder.resolve("clip.avi"));
    Run run = Run.of(folder, "montage ~/clip.avi -o ~/out");
    assertEquals(0, run.status(), run.err());
    assertTrue(run.err().contains("frame 1 of 24"), run.err());
    assertTrue(
        Files.readString(folder.resolve("out/report.html")).contains("The sweep of clip.avi"));

    PointMapper mapper = PointMapper.read(folder.resolve("out/registration.json"));
    String key = mapper.names().get(0);
    Point2 lens = video.lens(index(key));
    for (String other : mapper.names()) {
      Point2 there = video.onRetina(index(other), mapper.map(lens, key, other));
      assertEquals(0, there.distanceTo(video.onRetina(index(key), lens)), 4, other);
    }
    Picture montage = ImageFiles.read(folder.resolve("out/montage.tif")).picture();
    for (Point2 lesion : LESIONS) {
      double kept =
          contrast(
                  montage, lesion, at -> mapper.map(onFrame(video, index(key), at), key, "montage"))
              / contrast(video.retina(), lesion, at -> at);
      assertTrue(kept >= 0.8 && kept < 1.25, lesion + " keeps " + kept);
    }
    assertEquals(mapper.names(), reviewed().names());
    assertFalse(
        RegistrationFile.read(folder.resolve("out/registration.json"))
            .eyeFrame()
            .orElseThrow()
            .bearings
            .isUpright);
  }

  private PointMapper reviewed() {
    return Review.open(folder.resolve("out"), List.of(), null, Progress.NONE)
        .mapper()
        .orElseThrow();
  }

  private static Point2 onFrame(SimulatedVideo video, int frame, Point2 onRetina) {
    Point2 pixel = video.lens(frame);
    for (int step = 0; step < 5; step++) {
      pixel =
          pixel.plus(
              onRetina
                  .minus(video.onRetina(frame, pixel))
                  .times(video.radiusPx() / SimulatedVideo.VIEW_PX));
    }
    return pixel;
  }

  /** Weber's, of the green within half its radius against a ring about it. */
  private static double contrast(Picture picture, Point2 lesion, UnaryOperator<Point2> place) {
    double[] sums = new double[2];
    for (int i = 0; i < 32; i++) {
      Point2 at =
          place.apply(
              lesion.plus(
                  new Point2(Math.cos(i), Math.sin(i)).times(LESION_PX * (i % 2 == 0 ? 0.25 : 1))));
      sums[i % 2] += picture.get(1, (int) (Math.round(at.y) * picture.width() + Math.round(at.x)));
    }
    return sums[0] / sums[1] - 1;
  }

  @Test
  void twoEyesInOneStackAreNotJoined() throws IOException {
    SimulatedVideo one = SimulatedVideo.of(320, 240, 48);
    // Its mirror image is as like it as a fellow eye can be.
    SimulatedVideo fellow = one.changed(retina -> retina.flipHorizontal());
    ImageStack stack = new ImageStack();
    for (int frame = 0; frame < 28; frame++) {
      stack.addSlice((frame < 20 ? one : fellow).frame(frame));
    }
    ImagePlus clip = new ImagePlus("clip", stack);
    clip.setDimensions(1, 1, stack.size());
    IJ.saveAsTiff(clip, folder.resolve("clip.tif").toString());
    Run run = Run.of(folder, "montage ~/clip.tif -o ~/out --coordinates-only");
    assertEquals(4, run.status(), run.err());
    assertTrue(run.err().contains("Not joined to the rest: frames 21 to 28"), run.err());
    PointMapper.read(folder.resolve("out/registration.json"))
        .names()
        .forEach(name -> assertTrue(index(name) < 20, name));
  }

  @Test
  void aFolderOfFramesIsAVideoWhoseBlinksAreNotMissed() throws IOException {
    SimulatedVideo video = SimulatedVideo.of(320, 240, 72);
    Path frames = Files.createDirectory(folder.resolve("frames"));
    for (int frame = 0; frame < 26; frame++) {
      ImageIO.write(
          video.frame(frame).getBufferedImage(),
          "png",
          frames.resolve("f" + (frame + 1) + ".png").toFile());
    }
    Run run = Run.of(folder, "montage ~/frames -o ~/out --coordinates-only");
    assertEquals(0, run.status(), run.err());
    assertTrue(run.err().contains("Of the 26 frames of f1.png to f26.png"), run.err());
    List<String> names = PointMapper.read(folder.resolve("out/registration.json")).names();
    assertTrue(names.size() < 8, names.toString());
    assertEquals(names, reviewed().names());
  }

  @Test
  void aSeriesHasTheSharpFramesWithTheirTimes() throws IOException {
    SimulatedVideo video = SimulatedVideo.of(320, 240, 200);
    ImageStack stack = new ImageStack();
    List.of(0, 1, 60, 2).forEach(frame -> stack.addSlice(video.frame(frame)));
    ImagePlus clip = new ImagePlus("clip", stack);
    clip.getCalibration().fps = 10;
    new AVI_Writer()
        .writeImage(clip, folder.resolve("clip.avi").toString(), AVI_Writer.PNG_COMPRESSION, 0);
    Run run = Run.of(folder, "align ~/clip.avi -o ~/out");
    assertEquals(0, run.status(), run.err());
    String table = Files.readString(folder.resolve("out/frames.csv"));
    assertTrue(table.contains("clip.avi#4,0.3"), table);
    assertFalse(table.contains("clip.avi#3"), table);
  }

  @Test
  void aBatchTakesAnEyeOfOneClipAndSaysThatItIsCutOff() throws IOException {
    byte[] bytes = Files.readAllBytes(Path.of("test-images/video/sweep.avi"));
    Path eye = Files.createDirectories(folder.resolve("study/eye"));
    Files.write(eye.resolve("clip.avi"), Arrays.copyOf(bytes, bytes.length / 3));
    Run run = Run.of(folder, "batch ~/study -o ~/out");
    assertEquals(4, run.status(), run.err());
    assertTrue(Files.exists(folder.resolve("out/eye/montage.tif")), run.err());
    assertTrue(Files.readString(folder.resolve("out/summary.csv")).contains("cut off"));
  }
}
