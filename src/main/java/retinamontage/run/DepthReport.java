package retinamontage.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import retinamontage.core.Progress;
import retinamontage.field.ProjectedVolume;
import retinamontage.image.Picture;
import retinamontage.oct.DepthAlignment;
import retinamontage.oct.FusionSource;
import retinamontage.oct.SeamSection;
import retinamontage.oct.VolumeOverlap;
import retinamontage.registration.DepthFrame;
import retinamontage.registration.DepthShift;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.report.Html;
import retinamontage.report.Jpeg;
import retinamontage.report.Preview;
import retinamontage.report.Values;

/** The report's section on volumes: their offsets and tilts, and a B-scan through each overlap. */
final class DepthReport {
  /** Beyond this many overlaps, those with the highest steps are shown. */
  private static final int MAX_SECTIONS = 40;

  private final Map<String, ProjectedVolume> volumes;
  private final List<PlacedField> fields;
  private final MontageCanvas canvas;
  private final DepthAlignment alignment;

  /** A report on a registration whose fields are the aligned volumes, in their order. */
  DepthReport(
      Map<String, ProjectedVolume> volumes, Registration registration, DepthAlignment alignment) {
    this.volumes = volumes;
    this.fields = registration.fields();
    this.canvas = registration.canvas();
    this.alignment = alignment;
  }

  Html section(Progress progress) {
    List<VolumeOverlap> overlaps = new ArrayList<>(alignment.overlaps());
    overlaps.sort(Comparator.comparingDouble(overlap -> -alignment.stepAfterVoxels(overlap)));
    List<Values> seams = new ArrayList<>();
    for (VolumeOverlap overlap : overlaps.subList(0, Math.min(MAX_SECTIONS, overlaps.size()))) {
      progress.checkCancelled();
      seams.add(seam(overlap));
    }
    return Html.of(
        "depth",
        Values.of("volumes", shifts())
            .with("seams", seams)
            .with("isSelection", overlaps.size() > MAX_SECTIONS)
            .with("overlaps", overlaps.size()));
  }

  private List<Values> shifts() {
    DepthShift reference = alignment.frame.shift(fields.get(0).name());
    List<Values> rows = new ArrayList<>();
    for (PlacedField field : fields) {
      DepthShift shift = alignment.frame.shift(field.name());
      double acrossX = shift.tiltPerAScan * (field.width() - 1);
      double acrossY = shift.tiltPerBScan * (field.height() - 1);
      double offset = shift.offsetVoxels + (acrossX + acrossY) / 2 - reference.offsetVoxels;
      rows.add(
          Values.of("name", field.name())
              .with("offset", Html.number(offset, 1, ""))
              .with("tiltAlong", Html.number(acrossX, 1, ""))
              .with("tiltAcross", Html.number(acrossY, 1, ""))
              .with("blank", volume(field).surfaces.blank().cardinality()));
    }
    return rows;
  }

  private Values seam(VolumeOverlap overlap) {
    PlacedField a = fields.get(overlap.first);
    PlacedField b = fields.get(overlap.second);
    DepthFrame frame = alignment.frame;
    SeamSection section = new SeamSection(canvas, a, b, overlap.middle());
    try (OpenVolumes open = new OpenVolumes()) {
      DepthShift ofA = frame.shift(a.name());
      DepthShift ofB = frame.shift(b.name());
      FusionSource first = open.source(volume(a), a, ofA);
      FusionSource second = open.source(volume(b), b, ofB);
      return Values.of("a", a.name())
          .with("b", b.name())
          .with("row", section.row)
          .with("before", picture(section.unaligned(first, second)))
          .with("after", picture(section.aligned(first, second, frame.depth)))
          .with("stepBefore", Html.number(alignment.stepBeforeVoxels(overlap), 1, ""))
          .with("stepAfter", Html.number(alignment.stepAfterVoxels(overlap), 1, ""));
    }
  }

  private static Html picture(Picture bScan) {
    return Jpeg.of(Preview.of(bScan, bScan.width(), bScan.height())).toHtml("A B-scan");
  }

  private ProjectedVolume volume(PlacedField field) {
    return Objects.requireNonNull(volumes.get(field.name()));
  }
}
