package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.macro.Interpreter;
import ij.macro.MacroConstants;
import ij.macro.Program;
import ij.macro.Symbol;
import ij.macro.Tokenizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.module.Module;

class RecordingTest {
  @AutoClose private static final HeadlessFiji FIJI = new HeadlessFiji();

  private final Module module = FIJI.module(StitchRetinalMontage.class);

  @Test
  void aLineHoldsTheMainSettingsAndOtherwiseOnlyChanges() {
    MacroOptions.fill(module, "stack review blending=feather scale=1");
    assertEquals(
        "IJ.run(\"Stitch Retinal Montage...\", \"fieldofview=0.0 axiallength=0.0 blending=feather stack=true\");",
        Recording.line(module, true));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a b",
        "OD [1] macula",
        "[1].tif",
        "'a'",
        "it's [1]",
        "a\"); exit(\"",
        "C:\\new eyes\\",
        "a scale=2",
        "two\nlines"
      })
  void aTitleComesBackAsItWas(String title) {
    module.setInput("images", title);
    Program macro = new Tokenizer().tokenize(Recording.line(module, false));
    String options =
        Arrays.stream(macro.getSymbolTable())
            .filter(Objects::nonNull)
            .map((Symbol symbol) -> symbol.str)
            .filter(text -> text != null && text.contains("images="))
            .findAny()
            .orElseThrow();
    Module replay = FIJI.module(StitchRetinalMontage.class);
    MacroOptions.fill(replay, options);
    assertEquals(title, replay.getInput("images"));
    assertEquals(1.0, replay.getInput("scale"));
  }

  @Test
  void aTitleThatOptionsCannotHoldBecomesAComment() {
    module.setInput("images", "'a' [1] b");
    assertTrue(Recording.line(module, false).startsWith("// Not recorded"));
  }

  @Test
  void clickedPointsComeBackWithTheirBScans() {
    ImagePlus photograph = IJ.createImage("OD \"1\"", 200, 100, 1, 8);
    ImagePlus stack = IJ.createImage("scan", 200, 100, 9, 8);
    Module match = FIJI.module(MatchRetinalLandmarks.class);
    match.setInput("fixed", photograph);
    match.setInput("moving", stack);
    PointRoi clicks = new PointRoi();
    for (int i = 1; i <= 9; i++) {
      clicks.addPoint(20 * i + 1 / 3.0, 90 - 7.25 * i, 10 - i);
    }
    photograph.setRoi((PointRoi) clicks.clone());
    stack.setRoi((PointRoi) clicks.clone());
    String macro = Recording.clicks(match, false);
    List<String> texts = new ArrayList<>();
    for (String line : macro.split("\n", -1)) {
      Arrays.stream(new Tokenizer().tokenize(line).getSymbolTable())
          .filter(symbol -> symbol != null && symbol.type == MacroConstants.STRING_CONSTANT)
          .forEach(symbol -> texts.add(symbol.str));
    }
    assertEquals(6, texts.size(), macro);
    Interpreter.batchMode = true;
    try {
      for (ImagePlus image : List.of(photograph, stack)) {
        image.deleteRoi();
        Interpreter.addBatchModeImage(image);
        assertEquals(ClickedPoints.class.getName() + ".select", texts.remove(0));
        ClickedPoints.select(texts.remove(0), texts.remove(0));
        PointRoi restored = (PointRoi) image.getRoi();
        assertEquals(9, restored.size());
        for (int i = 0; i < 9; i++) {
          assertEquals(
              clicks.getFloatPolygon().xpoints[i], restored.getFloatPolygon().xpoints[i], 1e-4);
          assertEquals(
              clicks.getFloatPolygon().ypoints[i], restored.getFloatPolygon().ypoints[i], 1e-4);
          assertEquals(image.equals(stack) ? 9 - i : 0, restored.getPointPosition(i));
        }
      }
    } finally {
      Windows.openImages().forEach(Interpreter::removeBatchModeImage);
      Interpreter.batchMode = false;
    }
  }
}
