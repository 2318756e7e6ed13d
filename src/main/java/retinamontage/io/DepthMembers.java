package retinamontage.io;

import static retinamontage.io.JsonMembers.require;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import retinamontage.registration.DepthFrame;
import retinamontage.registration.DepthShift;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SeamGrid;

/** The member {@code depths} of {@code registration.json}, which docs/oct.md describes. */
final class DepthMembers {
  static final String NAME = "depths";

  private DepthMembers() {}

  static void write(DepthFrame frame, JsonWriter json) throws IOException {
    json.name(NAME).beginObject();
    json.name("depth").value(frame.depth());
    if (frame.voxelDepthUm().isPresent()) {
      json.name("voxelDepthUm").value(frame.voxelDepthUm().getAsDouble());
    }
    json.name("volumes").beginArray();
    for (Map.Entry<String, DepthShift> volume : frame.shifts().entrySet()) {
      DepthShift shift = volume.getValue();
      json.beginObject();
      json.name("name").value(volume.getKey());
      json.name("depth").value(shift.depth());
      json.name("scale").value(shift.scale());
      json.name("offsetVoxels").value(shift.offsetVoxels());
      json.name("tiltPerAScan").value(shift.tiltPerAScan());
      json.name("tiltPerBScan").value(shift.tiltPerBScan());
      json.name("seam").beginObject();
      json.name("stepX").value(shift.seam().stepX());
      json.name("stepY").value(shift.seam().stepY());
      json.name("columns").value(shift.seam().columns());
      json.name("shifts").value(RegistrationWriter.base64(shift.seam().shifts()));
      json.endObject().endObject();
    }
    json.endArray().endObject();
  }

  /** The frame, which must have a shift for each of the fields. */
  static DepthFrame read(JsonMembers frame, List<PlacedField> fields) {
    Map<String, DepthShift> shifts = new LinkedHashMap<>();
    for (JsonMembers volume : frame.objects("volumes")) {
      shifts.put(
          volume.text("name"),
          new DepthShift(
              volume.count("depth"),
              volume.positive("scale"),
              volume.number("offsetVoxels"),
              volume.number("tiltPerAScan"),
              volume.number("tiltPerBScan"),
              seam(volume.object("seam"))));
    }
    for (PlacedField field : fields) {
      require(shifts.containsKey(field.name()), "volumes", "lacks one of the fields");
    }
    return new DepthFrame(
        frame.count("depth"),
        frame.has("voxelDepthUm")
            ? OptionalDouble.of(frame.positive("voxelDepthUm"))
            : OptionalDouble.empty(),
        shifts);
  }

  private static SeamGrid seam(JsonMembers grid) {
    int columns = grid.count("columns");
    float[] shifts = RegistrationReader.floats(grid, "shifts");
    require(
        columns > 1 && shifts.length > columns && shifts.length % columns == 0,
        "seam",
        "is not a full grid");
    return new SeamGrid(grid.positive("stepX"), grid.positive("stepY"), columns, shifts);
  }
}
