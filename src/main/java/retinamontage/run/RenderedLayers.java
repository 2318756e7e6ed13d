package retinamontage.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.io.FileContent;
import retinamontage.io.Limits;
import retinamontage.io.ResultFile;
import retinamontage.io.table.Table;
import retinamontage.registration.EyeLayer;
import retinamontage.surface.Point2;

/** The montage of each layer, blended by itself on the canvas that all share. */
public final class RenderedLayers {
  private static final List<String> COLUMNS =
      Arrays.asList("layer", "file", "visit", "modality", "elapsed_s", "images");

  /** By visit, and then by modality. */
  public final List<MontagePixels> all;

  private final RegisteredFields registered;

  static Optional<RenderedLayers> unless(
      boolean isSpared, RegisteredFields registered, Progress progress) {
    return isSpared ? Optional.empty() : Optional.of(new RenderedLayers(registered, progress));
  }

  private RenderedLayers(RegisteredFields registered, Progress progress) {
    this.registered = registered;
    List<EyeLayer> layers = registered.registration.layers().all();
    List<MontagePixels> rendered = new ArrayList<>();
    for (EyeLayer layer : layers) {
      double done = rendered.size();
      Progress part = progress.part(done / layers.size(), (done + 1) / layers.size());
      rendered.add(new MontagePixels(registered, layer, part));
    }
    all = Collections.unmodifiableList(rendered);
  }

  public boolean areSeveral() {
    return all.size() > 1;
  }

  /** The format that holds the values of all. */
  public CommonFormat commonFormat() {
    return new CommonFormat(Lists.map(all, MontagePixels::format));
  }

  public MontagePixels ofReference() {
    return all.stream().filter(MontagePixels::isOfReference).findFirst().get();
  }

  /** The rows of {@code layers.csv}. */
  public Table table() {
    List<List<?>> rows = new ArrayList<>();
    for (MontagePixels pixels : all) {
      EyeLayer layer = pixels.layer;
      List<String> images = new ArrayList<>(layer.fields);
      Collections.sort(images);
      rows.add(
          Arrays.asList(
              layer.name,
              ResultFile.LAYERS + "/" + fileName(layer),
              layer.capture.visitName(),
              layer.capture.modality,
              layer.capture.elapsedSeconds,
              String.join("|", images)));
    }
    return new Table(COLUMNS, rows);
  }

  private boolean needPyramids() {
    return registered.registration.canvas().frame().area() > Limits.MAX_PIXELS;
  }

  private String fileName(EyeLayer layer) {
    return layer.name + (needPyramids() ? ".ome.tif" : ".tif");
  }

  /** Takes the fields again, as the images hold the doubts that rendering has added. */
  Map<String, FileContent> files(RegisteredFields judged, Progress progress) {
    Map<String, FileContent> files = new LinkedHashMap<>();
    for (MontagePixels pixels : all) {
      MontageFiles writers = new MontageFiles(judged, pixels);
      files.put(
          fileName(pixels.layer),
          needPyramids() ? writers.pyramid(progress) : writers.tiff(progress));
    }
    return files;
  }

  /** A doubt for each overlap within a layer whose fields seem to be of different ones. */
  List<Finding> doubts() {
    return all.stream().flatMap(pixels -> pixels.doubts().stream()).collect(Collectors.toList());
  }

  /** Those that raise such a doubt. */
  List<MontagePixels> inDoubt() {
    return Lists.filter(all, pixels -> !pixels.doubts().isEmpty());
  }

  /** Where on the canvas one of the {@link #doubts} was raised; empty for other findings. */
  Optional<Point2> place(Finding doubt) {
    return all.stream()
        .map(pixels -> pixels.sources().place(doubt))
        .filter(Optional::isPresent)
        .map(Optional::get)
        .findFirst();
  }

  List<Finding> colourNotes() {
    return all.stream()
        .flatMap(pixels -> pixels.colourNotes().stream())
        .distinct()
        .collect(Collectors.toList());
  }
}
