package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.macro.Program;
import ij.macro.Symbol;
import ij.macro.Tokenizer;
import java.util.Arrays;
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
}
