package retinamontage.io.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.image.Picture;

class VideoFilesTest {
  private static final Path SAMPLE = Path.of("test-images/video/sweep.avi").toAbsolutePath();

  @TempDir Path folder;

  /** Makes a file in the folder from the sample or another. Without ffmpeg the test is skipped. */
  private Path made(Path from, String options, String name) throws InterruptedException {
    List<String> command = new ArrayList<>(List.of("ffmpeg", "-v", "error", "-i", from.toString()));
    command.addAll(List.of(options.split(" ")));
    command.add("file:" + folder.resolve(name));
    try {
      assertEquals(0, new ProcessBuilder(command).start().waitFor());
    } catch (IOException missing) {
      abort("ffmpeg is not installed");
    }
    return folder.resolve(name);
  }

  private static List<Picture> frames(Path file) {
    List<Picture> frames = new ArrayList<>();
    assertTrue(VideoFiles.open(file).scan(640, (frame, index) -> frames.add(frame)));
    return frames;
  }

  private static void assertRefused(String words, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void anAviNeedsNoFfmpegAndAnotherVideoSaysHowToGetIt() throws IOException {
    Path other = Files.writeString(folder.resolve("clip.mp4"), "\0\0\0\30ftypisom");
    System.setProperty(Ffmpeg.PROGRAM_PROPERTY, folder.resolve("none").toString());
    try {
      assertEquals(36, frames(SAMPLE).size());
      assertEquals(12, VideoFiles.open(SAMPLE).framesPerSecond(), 0.01);
      assertRefused("apt install ffmpeg", () -> VideoFiles.open(other));
    } finally {
      System.clearProperty(Ffmpeg.PROGRAM_PROPERTY);
    }
  }

  @Test
  void aNumberNamesTheSameFrameInEveryReading() throws InterruptedException {
    // The rate varies, as a phone's does.
    Path clip =
        made(SAMPLE, "-vf setpts=N*N/100/TB+N/12/TB -vsync passthrough -c:v mpeg4", "clip.mkv");
    for (Path file : List.of(SAMPLE, clip)) {
      List<Picture> all = frames(file);
      assertEquals(36, all.size());
      assertArrayEquals(
          (byte[]) all.get(30).array(1),
          (byte[]) ImageFiles.read(Path.of(file + "#31")).picture().array(1));
      assertRefused("has no frame 37", () -> ImageFiles.read(Path.of(file + "#37")));
      assertRefused("name a frame", () -> ImageFiles.read(file));
    }
  }

  @Test
  void aPhonesRotationIsHonoured() throws InterruptedException, IOException {
    Path clip = made(SAMPLE, "-frames:v 2 -c:v mpeg4", "clip.mp4");
    Picture lying = frames(clip).get(0);
    byte[] bytes = Files.readAllBytes(clip);
    // The track header's matrix, as a phone that is held upright writes it.
    int matrix = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("tkhd") + 44;
    ByteBuffer.wrap(bytes, matrix, 20)
        .putInt(0)
        .putInt(1 << 16)
        .putInt(0)
        .putInt(-1 << 16)
        .putInt(0);
    Picture upright = frames(Files.write(clip, bytes)).get(0);
    assertEquals(List.of(240, 320), List.of(upright.width(), upright.height()));
    for (int x = 100; x < 220; x += 10) {
      assertEquals(lying.get(1, 60 * 320 + x), upright.get(1, x * 240 + 239 - 60), 6);
    }
  }

  @Test
  void aCutOffFileGivesWhatItHasOrOneError() throws InterruptedException, IOException {
    Path indexLast = halved(made(SAMPLE, "-c:v mpeg4", "late.mp4"));
    assertRefused("cut off", () -> frames(indexLast));
    Path indexFirst = made(SAMPLE, "-c:v mpeg4 -movflags faststart", "early.mp4");
    for (Path file : List.of(halved(indexFirst), halved(SAMPLE))) {
      List<Integer> read = new ArrayList<>();
      assertFalse(VideoFiles.open(file).scan(640, (frame, index) -> read.add(index)));
      assertTrue(read.size() > 4 && read.size() < 24, file + ": " + read.size());
    }
  }

  private Path halved(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    return Files.write(
        folder.resolve("half-" + file.getFileName()), Arrays.copyOf(bytes, bytes.length / 2));
  }

  @Test
  void aVideoPastTheLimitsIsRefusedByItsHeader() throws IOException, InterruptedException {
    for (int offset : new int[] {48, 64}) {
      byte[] bytes = Files.readAllBytes(SAMPLE);
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(offset, 200_000);
      Path file = Files.write(folder.resolve("large.avi"), bytes);
      assertRefused("the limit", () -> VideoFiles.open(file));
    }
    Path slow = made(SAMPLE, "-vf setpts=N*100/TB -vsync passthrough -c:v mpeg4", "long.mkv");
    assertRefused("more than 36,000 frames", () -> VideoFiles.open(slow));
  }

  @Test
  void aNameThatLooksLikeAnOptionOrAProtocolIsAFile() throws InterruptedException {
    for (String name : List.of("-version", "concat:a.mp4|b.mp4", "pipe:0", "%d 'x'.mp4")) {
      assertEquals(2, frames(made(SAMPLE, "-frames:v 2 -c:v mpeg4 -f mp4", name)).size(), name);
    }
  }

  @Test
  void aPlaylistOpensNeitherAnAddressNorAnotherFile() throws IOException, InterruptedException {
    made(SAMPLE, "-frames:v 2 -c:v mpeg2video", "other.ts");
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      String address = "http://127.0.0.1:" + listener.getLocalPort() + "/other.ts";
      for (String target : List.of("other.ts", address)) {
        for (String text :
            List.of(
                "ffconcat version 1.0\nfile '%s'\n",
                "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n%s\n#EXT-X-ENDLIST\n")) {
          Path playlist = Files.writeString(folder.resolve("list.mp4"), text.formatted(target));
          assertRefused("no video", () -> frames(playlist));
        }
      }
      listener.setSoTimeout(1);
      assertThrows(SocketTimeoutException.class, listener::accept);
    }
  }
}
