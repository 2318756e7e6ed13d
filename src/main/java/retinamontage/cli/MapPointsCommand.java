package retinamontage.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retinamontage.core.ExitStatus;
import retinamontage.io.Table;
import retinamontage.surface.Point2;
import retinamontage.workflow.PointMapper;

@Command(
    description = {
      "Carry points from one registered image to another.",
      "Prints CSV with the columns x,y: one row for each point, also outside the overlap."
    },
    footer = {
      "  # after the example of match",
      "  retina-montage map-points results/registration.json test-images/left.roi \\",
      "    --from left.jpg --to center.jpg"
    })
final class MapPointsCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "REGISTRATION", description = "A registration.json.")
  Path registration = Paths.get("");

  @Parameters(
      index = "1",
      paramLabel = "POINTS",
      description = "A CSV table with the header x,y, a .roi file or a ROI zip.")
  Path points = Paths.get("");

  @Option(
      names = "--from",
      required = true,
      paramLabel = "NAME",
      description = "The file name of the image that the points are on, or montage.")
  String from = "";

  @Option(
      names = "--to",
      required = true,
      paramLabel = "NAME",
      description = "The file name of the image to carry them to, or montage.")
  String to = "";

  @Override
  ExitStatus run(Terminal terminal) throws IOException {
    PointMapper mapper = PointMapper.read(registration);
    List<List<Double>> rows = new ArrayList<>();
    for (Point2 point : mapper.map(mapper.readPoints(points, from, terminal::say), from, to)) {
      rows.add(Arrays.asList(point.x, point.y));
    }
    new Table(Arrays.asList("x", "y"), rows).writeTo(terminal.out());
    return ExitStatus.DONE;
  }
}
