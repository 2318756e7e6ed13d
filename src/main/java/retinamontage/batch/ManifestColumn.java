package retinamontage.batch;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns of a manifest, and their headings when reduced to lower-case letters. */
enum ManifestColumn {
  EYE("eye(id|name)?"),
  FILE("(image|imagefile|file)(name|path)?s?|path"),
  LANDMARKS("landmarks?(file|path)?"),
  LATERALITY("(image|eye)?(laterality|side)"),
  AXIAL_LENGTH("(axiallength|axl|al)(mm|inmm)?"),
  /** Only serves to notice that the eye column alone does not tell the eyes apart. */
  PERSON("(patient|subject|participant)(id|name)?|id");

  private final Pattern heading;

  ManifestColumn(String heading) {
    this.heading = Pattern.compile(heading);
  }

  /** The places of the headings that name this column. */
  int[] indicesIn(List<String> header) {
    return IntStream.range(0, header.size()).filter(index -> isNamed(header.get(index))).toArray();
  }

  private boolean isNamed(String cell) {
    return heading.matcher(cell.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "")).matches();
  }
}
