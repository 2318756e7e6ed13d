package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SmallFields;

class LayerDoubtTest {
  private static final Pattern NAMED_AND_LINKED =
      Pattern.compile(
          "montage has at \\((\\d+), (\\d+)\\)[^<]*<a [^>]*data-x=\"(.*?)\" data-y=\"(.*?)\"");

  @ParameterizedTest
  @ValueSource(strings = {"align", "montage"})
  void aDoubtOfALaterVisitLeadsToItsOwnPlace(String command, @TempDir Path folder)
      throws IOException {
    SimulatedEye eye = SimulatedEye.load();
    SmallFields.write(eye, 1, folder.resolve("2020"), "a.png", "b.png");
    SmallFields.write(eye, 2, folder.resolve("2022"), "c.png", "d.png");
    File spotted = folder.resolve("2022/c.png").toFile();
    BufferedImage field = ImageIO.read(spotted);
    Graphics2D pen = field.createGraphics();
    pen.setColor(new Color(70, 20, 10));
    pen.fillOval(90, 110, 16, 16);
    ImageIO.write(field, "png", spotted);

    Run run = Run.of(folder, command + " ~/2020 ~/2022 --visits --reference a.png -o ~/out");
    assertEquals(0, run.status(), run.err());
    String page = Files.readString(folder.resolve("out/report.html"));
    Matcher place = NAMED_AND_LINKED.matcher(page);
    assertTrue(place.find(), run.err());
    assertEquals(Double.parseDouble(place.group(1)), Double.parseDouble(place.group(3)), 1);
    assertEquals(Double.parseDouble(place.group(2)), Double.parseDouble(place.group(4)), 1);
    assertTrue(page.contains("c.png has a finding, unlike d.png"));
  }
}
