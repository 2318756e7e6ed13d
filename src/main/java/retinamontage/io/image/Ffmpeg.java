package retinamontage.io.image;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.FilePaths;
import retinamontage.io.Limits;

/**
 * A video that the {@code ffmpeg} program decodes, turned as its header says, deinterlaced and with
 * square pixels. The frames arrive through a pipe, so nothing of them reaches the disk.
 */
final class Ffmpeg implements Footage {
  /** Names the program where it is not on the path, as for a Fiji that macOS's Dock has started. */
  static final String PROGRAM_PROPERTY = "retinamontage.ffmpeg";

  /** Containers that hold their own pictures. Playlists and scripts name other files and hosts. */
  private static final String CONTAINERS = "mov,matroska,avi,asf,mpeg,mpegts";

  /** Tags are indented further, so none can pose as these lines. */
  private static final Pattern DURATION =
      Pattern.compile("(?m)^ {2}Duration: (\\d+):(\\d+):([\\d.]+)");

  private static final Pattern STREAM =
      Pattern.compile("(?m)^ {2,4}Stream #.*: Video: .*?, (\\d{1,9})x(\\d{1,9})(?!.*attached).*");
  private static final Pattern RATE = Pattern.compile("([\\d.]+) (?:fps|tbr)");

  private static final String UPRIGHT = "yadif=deint=interlaced,";
  private static final String SQUARE = "scale=iw*sar:ih";

  /** A sound track may outlast the pictures by this much. */
  private static final double MAX_SURPLUS_SECONDS = 0.25;

  /** Of a damaged file ffmpeg complains without end. */
  private static final int MAX_LOG_CHARS = 1 << 16;

  private final Path path;
  private final int statedCount;
  private final double framesPerSecond;

  Ffmpeg(Path path) {
    this.path = path;
    String header = run("info", Collections.emptyList(), (frame, index) -> {}).log;
    Matcher stream = STREAM.matcher(header);
    if (!stream.find()) {
      throw unreadable();
    }
    Matcher rate = RATE.matcher(stream.group());
    framesPerSecond = rate.find() ? Double.parseDouble(rate.group(1)) : Double.NaN;
    Matcher time = DURATION.matcher(header);
    double seconds = 0;
    for (int unit = time.find() ? 1 : 4; unit <= 3; unit++) {
      seconds = 60 * seconds + Double.parseDouble(time.group(unit));
    }
    long count = Math.round(seconds * framesPerSecond);
    Limits.checkVideo(
        path.toString(), count, Long.parseLong(stream.group(1)), Long.parseLong(stream.group(2)));
    statedCount = (int) count;
  }

  private InputException unreadable() {
    return new InputException(
        path
            + " is cut off, damaged, or no video: it has no frame that can be read. Copy it again.");
  }

  @Override
  public String name() {
    return FilePaths.name(path);
  }

  @Override
  public int statedCount() {
    return statedCount;
  }

  @Override
  public double framesPerSecond() {
    return framesPerSecond;
  }

  @Override
  public boolean scan(int longerSidePx, ObjIntConsumer<Picture> sink) {
    String factor = "/max(1,max(iw*sar,ih)/" + longerSidePx + ")";
    Outcome outcome =
        decode(
            UPRIGHT + "scale='iw*sar" + factor + "':'ih" + factor + "':flags=area",
            Limits.MAX_FRAMES + 1,
            (frame, index) -> {
              Limits.checkVideo(path.toString(), index + 1L, 1, 1);
              sink.accept(frame, index);
            });
    if (outcome.count == 0) {
      throw unreadable();
    }
    return outcome.log.isEmpty()
        || outcome.count >= statedCount - MAX_SURPLUS_SECONDS * framesPerSecond;
  }

  @Override
  public void read(int[] indices, ObjIntConsumer<Picture> sink) {
    decode(
        UPRIGHT + "select='" + anyOf(indices, 0, indices.length) + "'," + SQUARE,
        indices.length,
        (frame, index) -> sink.accept(frame, indices[index]));
  }

  /** A balanced sum, since ffmpeg limits how deep an expression may be. */
  private static String anyOf(int[] indices, int from, int to) {
    int middle = (from + to) >>> 1;
    return to - from == 1
        ? "eq(n," + indices[from] + ")"
        : "(" + anyOf(indices, from, middle) + "+" + anyOf(indices, middle, to) + ")";
  }

  /** With one frame to each second, no release of ffmpeg repeats or drops any. */
  private Outcome decode(String filters, int most, ObjIntConsumer<Picture> sink) {
    String output = "-map 0:V:0 -r 1 -frames:v " + most + " -c:v ppm -pix_fmt rgb24 -f image2pipe";
    List<String> options = new ArrayList<>(Arrays.asList(output.split(" ", -1)));
    Collections.addAll(options, "-vf", filters + ",settb=1,setpts=N", "pipe:1");
    return run("error", options, sink);
  }

  private Outcome run(String logLevel, List<String> output, ObjIntConsumer<Picture> sink) {
    Process process = start(logLevel, output);
    CompletableFuture<String> log =
        CompletableFuture.supplyAsync(
            () -> text(process.getErrorStream()), task -> new Thread(task, "ffmpeg's log").start());
    try (DataInputStream frames =
        new DataInputStream(new BufferedInputStream(process.getInputStream()))) {
      int count = 0;
      for (; frames.read() >= 0; count++) {
        sink.accept(frame(frames), count);
      }
      // Above 127, a signal has ended it.
      if (process.waitFor() > Byte.MAX_VALUE && count > 0 && log.join().isEmpty()) {
        throw new IOException("ffmpeg was stopped");
      }
      return new Outcome(count, log.join());
    } catch (IOException e) {
      throw new InputException("ffmpeg stopped in the middle of " + path + ". Try again.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      process.destroyForcibly();
    }
  }

  private Process start(String logLevel, List<String> output) {
    List<String> command = new ArrayList<>();
    command.add(System.getProperty(PROGRAM_PROPERTY, "ffmpeg"));
    Collections.addAll(command, "-nostdin", "-hide_banner", "-v", logLevel);
    Collections.addAll(command, "-protocol_whitelist", "file", "-format_whitelist", CONTAINERS);
    Collections.addAll(command, "-max_pixels", Long.toString(2 * Limits.MAX_FRAME_PIXELS));
    Collections.addAll(command, "-i", "file:" + path.toAbsolutePath());
    command.addAll(output);
    try {
      return new ProcessBuilder(command).start();
    } catch (IOException e) {
      throw new InputException(
          path
              + " needs the program ffmpeg, which was not found. Install it with \"apt install"
              + " ffmpeg\", \"brew install ffmpeg\" or \"winget install ffmpeg\", or give Java its"
              + " path with -D"
              + PROGRAM_PROPERTY
              + "=PATH.",
          e);
    }
  }

  private static String text(InputStream stream) {
    int[] length = {0};
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
      return lines
          .lines()
          .filter(line -> length[0] < MAX_LOG_CHARS)
          .peek(line -> length[0] += line.length() + 1)
          .collect(Collectors.joining("\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A PPM image, of which the first byte has been read. */
  private Picture frame(DataInputStream in) throws IOException {
    number(in);
    int width = number(in);
    int height = number(in);
    number(in);
    Limits.checkVideo(path.toString(), 1, width, height);
    byte[] red = new byte[width * height];
    byte[] green = new byte[red.length];
    byte[] blue = new byte[red.length];
    byte[] rows = new byte[3 * width * Math.min(height, 16)];
    for (int start = 0; start < red.length; start += rows.length / 3) {
      int count = Math.min(rows.length / 3, red.length - start);
      in.readFully(rows, 0, 3 * count);
      split(rows, start, count, red, green, blue);
    }
    return Picture.ofRgb(width, height, red, green, blue);
  }

  private static void split(
      byte[] pixels, int start, int count, byte[] red, byte[] green, byte[] blue) {
    for (int i = 0; i < count; i++) {
      red[start + i] = pixels[3 * i];
      green[start + i] = pixels[3 * i + 1];
      blue[start + i] = pixels[3 * i + 2];
    }
  }

  private static int number(DataInputStream in) throws IOException {
    int number = 0;
    for (int digit = in.readByte(); digit >= '0'; digit = in.readByte()) {
      number = 10 * number + digit - '0';
    }
    return number;
  }

  private static final class Outcome {
    final int count;
    final String log;

    Outcome(int count, String log) {
      this.count = count;
      this.log = log;
    }
  }
}
