package retinamontage.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import retinamontage.simulation.SimulatedVideo;

/**
 * Times the whole process on ten seconds of 720p video and on a hundred, in a 1 GB heap. It needs
 * ffmpeg. An argument names a clip of the user's, which is repeated ten times for the long one.
 */
public final class VideoBenchmark {
  private static final int FRAMES = 300;

  private VideoBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of("target/video-benchmark"));
    Path clip = arguments.length > 0 ? Path.of(arguments[0]) : film(folder.resolve("short.mp4"));
    Path repeated = folder.resolve("long.mp4");
    finish(ffmpeg("-stream_loop", "9", "-i", clip.toString(), "-c", "copy", repeated.toString()));
    // The first run may build the program.
    stitch(clip, folder);
    double seconds = stitch(clip, folder);
    double longSeconds = stitch(repeated, folder);
    System.out.printf(
        Locale.ROOT,
        "The clip: %.1f s. Ten times its length: %.1f s, or %.1f times as long.%n",
        seconds,
        longSeconds,
        longSeconds / seconds);
  }

  private static Path film(Path file) throws IOException, InterruptedException {
    SimulatedVideo video = SimulatedVideo.of(1280, 720, FRAMES / 2);
    String options =
        "-f rawvideo -pix_fmt 0rgb -s 1280x720 -r 30 -i - -preset fast -crf 20 -pix_fmt yuv420p ";
    Process encoder = ffmpeg((options + file).split(" "));
    try (OutputStream frames = encoder.getOutputStream()) {
      ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * video.width() * video.height());
      for (int frame = 0; frame < FRAMES; frame++) {
        bytes.asIntBuffer().put((int[]) video.frame(frame).getPixels());
        frames.write(bytes.array());
      }
    }
    finish(encoder);
    return file;
  }

  private static Process ffmpeg(String... options) throws IOException {
    List<String> command = new ArrayList<>(List.of("ffmpeg", "-v", "error", "-y"));
    command.addAll(List.of(options));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  private static double stitch(Path clip, Path folder) throws IOException, InterruptedException {
    ProcessBuilder run =
        new ProcessBuilder(
            "./retina-montage",
            "montage",
            clip.toString(),
            "--overwrite",
            "-o",
            folder.resolve("out").toString());
    run.environment().put("JAVA_OPTS", "-Xmx1g");
    long start = System.nanoTime();
    finish(run.redirectError(folder.resolve("log.txt").toFile()).start());
    return (System.nanoTime() - start) / 1e9;
  }

  private static void finish(Process process) throws InterruptedException {
    if (process.waitFor() != 0) {
      throw new IllegalStateException(
          "Status " + process.exitValue() + ": see target/video-benchmark");
    }
  }
}
