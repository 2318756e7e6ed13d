package retinamontage.fiji;

import ij.ImagePlus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import javax.imageio.ImageIO;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import retinamontage.core.Progress;

/** Opens the five simulated fields of {@code test-images/}, which the jar holds. */
@Plugin(type = Command.class, name = "Open Sample Images", headless = true)
public final class OpenSampleImages extends RetinaCommand {
  /** The first two overlap, since a match suggests them. */
  private static final String[] NAMES = {
    "top.jpg", "left.jpg", "bottom.jpg", "right.jpg", "center.jpg"
  };

  /** What the files state in a comment, which ImageJ does not read. */
  static final String INFO = "0022,000C  Horizontal Field of View: 45\n";

  @Override
  void execute(Progress progress) {
    for (String name : NAMES) {
      progress.checkCancelled();
      Windows.show(read(name));
    }
    Windows.log(
        "These fields are simulated from a photograph by Mikael Häggström (CC0). Now run"
            + " Stitch Retinal Montage..., and press OK.");
  }

  static ImagePlus read(String name) {
    try {
      ImagePlus image =
          new ImagePlus(
              name,
              ImageIO.read(
                  Objects.requireNonNull(
                      OpenSampleImages.class.getResource("samples/" + name), name)));
      image.setProperty("Info", INFO);
      return image;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
