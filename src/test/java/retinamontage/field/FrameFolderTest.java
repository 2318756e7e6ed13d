package retinamontage.field;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.simulation.SimulatedVideo;

class FrameFolderTest {
  @TempDir Path folder;

  private int videosAmong(SimulatedVideo video, IntUnaryOperator frameOfFile) throws IOException {
    List<Source> files = new ArrayList<>();
    for (int file = 0; file < 24; file++) {
      Path path = folder.resolve("image" + file + ".bmp");
      ImageIO.write(
          video.frame(frameOfFile.applyAsInt(file)).getBufferedImage(), "bmp", path.toFile());
      files.add(new Source(new Origin(path, Optional.empty())));
    }
    Collections.shuffle(files, new Random(1));
    return FrameFolder.in(files).size();
  }

  @Test
  void threeShotsOfEachFieldAreNoVideo() throws IOException {
    SimulatedVideo video = SimulatedVideo.of(320, 240, 96);
    assertEquals(1, videosAmong(video, file -> file));
    assertEquals(0, videosAmong(video, file -> file / 3 * 24 + file % 3));
  }

  @Test
  void tilesWithoutVesselsAreNoVideo() throws IOException {
    Random random = new Random(1);
    SimulatedVideo cones =
        SimulatedVideo.of(320, 240, 96)
            .changed(
                pixels -> {
                  for (int i = 0; i < pixels.getPixelCount(); i++) {
                    pixels.set(i, 0x604020 + 0x010101 * random.nextInt(128));
                  }
                  pixels.blurGaussian(4);
                });
    assertEquals(0, videosAmong(cones, file -> file));
  }
}
