package retinamontage.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.alignment.Aligner;
import retinamontage.core.Progress;
import retinamontage.field.FieldSet;
import retinamontage.field.Origin;
import retinamontage.field.Source;
import retinamontage.io.Destination;
import retinamontage.io.OutputFolder;
import retinamontage.io.ResultFile;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.MontageMatch;

class PipelineTest {
  @TempDir Path folder;

  private final List<Source> inputs =
      Stream.of("left", "center")
          .map(
              name ->
                  new Source(new Origin(Path.of("test-images", name + ".jpg"), Optional.empty())))
          .toList();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theStagesOneByOneWriteWhatTheWholeRunDoes(boolean isPair) throws IOException {
    Pipeline pipeline = new Pipeline(Settings.NONE.with(Options.PAIR, isPair), Progress.NONE);

    FieldSet read = pipeline.read(inputs);
    FieldSet prepared = pipeline.prepare(read);
    assertEquals(List.of(0, 2), List.of(read.prepared.size(), prepared.prepared.size()));
    Aligner aligner = pipeline.aligner(prepared);
    Aligner.Graph graph = aligner.fit(aligner.search());
    MontageMatch match = aligner.verify(graph, aligner.refine(graph));
    assertEquals(1, match.links().size());
    Rendering rendering = pipeline.render(pipeline.place(prepared, match));
    assertEquals(!isPair, rendering.registered.read.prepared.isEmpty());
    assertEquals(!isPair, rendering.heldMontage().isPresent());
    try (OutputFolder claimed =
        OutputFolder.claim(folder.resolve("stages"), false, List.of(), name -> true)) {
      pipeline.write(rendering, claimed);
    }

    pipeline.run(inputs, Destination.to(folder.resolve("whole")));
    for (String name :
        List.of(
            "registration.json", "correspondences.csv", isPair ? "matches.png" : "montage.tif")) {
      assertEquals(
          -1,
          Files.mismatch(folder.resolve("stages/" + name), folder.resolve("whole/" + name)),
          name);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pair", "series", "montage", "coordinates"})
  void theFilesThatARunPlansAreThoseThatItWrites(String kind) throws IOException {
    Settings settings =
        switch (kind) {
          case "pair" -> Settings.NONE.with(Options.PAIR, true).with(Options.WARPED, true);
          case "series" -> Settings.NONE.with(Options.SERIES, true).with(Options.AVERAGE, true);
          case "montage" -> Settings.NONE.with(Options.PNG, true).with(Options.EXPORT_TILES, true);
          default -> Settings.NONE.with(Options.COORDINATES_ONLY, true);
        };
    Pipeline pipeline = new Pipeline(settings, Progress.NONE);
    pipeline.run(inputs, Destination.to(folder));
    Predicate<String> planned = pipeline.planned(inputs);
    for (ResultFile file : ResultFile.values()) {
      String name = file.fileName();
      assertEquals(Files.exists(folder.resolve(name)), planned.test(name), name);
    }
    for (String name : List.of("exports/TileConfiguration.txt", "exports/notes.tif")) {
      assertEquals(Files.exists(folder.resolve(name)), planned.test(name), name);
    }
  }
}
