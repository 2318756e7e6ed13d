package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.macro.Interpreter;
import java.awt.event.KeyEvent;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.Cancelable;
import org.scijava.InstantiableException;
import org.scijava.command.CommandInfo;
import org.scijava.module.Module;
import org.scijava.prefs.PrefService;

/** What all commands have in common. */
class RetinaCommandTest {
  /** The most that a first dialog may ask. The rest belongs on other tabs. */
  private static final int MAX_ROWS = 8;

  @AutoClose private static final HeadlessFiji FIJI = new HeadlessFiji();

  @Test
  void everyCommandDeclaresItsInputsSafely() throws InstantiableException {
    assertFalse(FIJI.commands().isEmpty());
    for (CommandInfo command : FIJI.commands()) {
      assertTrue(RetinaCommand.class.isAssignableFrom(command.loadClass()), command.getTitle());
      assertEquals(RetinaCommand.TITLE, command.getMenuPath().get(1).getName());
      assertTrue(command.is(Recording.NOT_BY_FIJI), command.getTitle());
      List<Input> rows = Input.of(command);
      rows.removeIf(Input::isExpert);
      rows.removeIf(Input::isForScripts);
      assertTrue(rows.size() <= MAX_ROWS, command.getTitle());
      for (Input input : Input.of(command)) {
        String where = command.getTitle() + " " + input.getName();
        assertTrue(input.getName().matches("[a-z]+"), where);
        assertFalse(input.isPersisted() || input.isRequired(), where);
        assertFalse(input.getGenericType() == ImagePlus.class && input.isAutoFill(), where);
        boolean explained = !input.getLabel().isEmpty() && !input.getDescription().isEmpty();
        assertTrue(explained || input.isForScripts(), where);
      }
    }
  }

  @Test
  void theManualListsEveryCommandForItsHelpButton() throws IOException {
    String table = Files.readString(Path.of("docs/fiji.md"));
    for (CommandInfo command : FIJI.commands()) {
      String label = command.getMenuPath().getLeaf().getName();
      assertTrue(table.contains("| [" + label + "]("), label);
    }
  }

  @Test
  void theManualNamesEveryMacroKey() throws IOException {
    String options = Files.readString(Path.of("docs/commands.md")).replaceAll("(?<=\\w)-", "");
    String keys = Files.readString(Path.of("docs/scripts.md"));
    for (CommandInfo command : FIJI.commands()) {
      for (Input input : Input.of(command)) {
        String key = input.getName();
        assertTrue(
            options.matches("(?s).*--" + key + "\\b.*") || keys.matches("(?s).*`" + key + "[`=].*"),
            command.getTitle() + " " + key);
      }
    }
  }

  @Test
  void aMessageNamesOptionsAsItsCallerDoes() {
    RetinaCommand match =
        (RetinaCommand) FIJI.module(MatchRetinalLandmarks.class).getDelegateObject();
    String message = "The geometry-only option needs the paired option, and not the crop option.";
    assertEquals(message.replace("-", ""), match.reworded(message));
    match.caller = new InputPreprocessor.DialogCaller(null, null);
    assertEquals(
        "\"Match by positions alone\" (on the tab Advanced) needs \"Paired\" (on the tab Advanced), and not the crop option.",
        match.reworded(message));
  }

  /** Any other spelling would reach the user of a dialog, who knows no flags. */
  @Test
  void theSharedCodeNamesOnlyOptionsThatExist() throws IOException {
    Set<String> flags = new HashSet<>();
    FIJI.commands()
        .forEach(command -> Input.of(command).forEach(input -> flags.add(input.option.flag)));
    Pattern named = Pattern.compile("\"[^\"\\n]*(?:\\b[Tt]he ([a-z-]+) option\\b| (--[a-z-]+))");
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.getParent().endsWith("cli") && !file.getParent().endsWith("option")) {
          named
              .matcher(Files.readString(file))
              .results()
              .forEach(
                  name -> assertTrue(flags.contains(name.group(1)), file + ": " + name.group()));
        }
      }
    }
  }

  @Test
  void macroOptionsKeepSpacesAndBrackets() {
    Module module = FIJI.module(MatchRetinalLandmarks.class);
    MacroOptions.fill(
        module, " output=[my eyes[1]/paired x=1]  overwrite axiallength=23.5 paired=0");
    assertEquals(new File("my eyes[1]/paired x=1"), module.getInput("output"));
    assertEquals(true, module.getInput("overwrite"));
    assertEquals(false, module.getInput("paired"));
    assertEquals(23.5, module.getInput("axiallength"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "neighbours=5 | \"neighbours\" is unknown",
        "output=my folder | \"folder\" is unknown",
        "output=[my folder | cannot be read",
        "neighbors=abc | a number",
        "neighbors=5.5 | a whole number",
        "axiallength=23,5 | a number",
        "paired=perhaps | true or false",
        "neighbors | has no value",
        "paired paired=false | twice",
        "fixed=typo.jpg | typo.jpg"
      })
  void aBadMacroOptionIsRefused(String options, String cause) {
    Module module = FIJI.macro(MatchRetinalLandmarks.class, options);
    assertEquals(2, module.getOutput("status"));
    assertTrue(((Cancelable) module).isCanceled());
    assertNull(((Cancelable) module).getCancelReason(), "Fiji would show it a second time");
    String message = (String) module.getOutput("message");
    assertTrue(message.contains(cause), message);
  }

  @Test
  void escCancelsOnlyTheRunInWhichItIsPressed() {
    try (StatusBar progress = StatusBar.start()) {
      IJ.setKeyDown(KeyEvent.VK_ESCAPE);
      assertThrows(CancellationException.class, progress::checkCancelled);
    }
    try (StatusBar progress = StatusBar.start()) {
      assertFalse(progress.isCancelled());
    }
  }

  @Test
  void theDialogKeepsSettingsAlwaysAndFilesOnlyAfterAFailure() {
    PrefService prefs = new PrefsInMemory();
    Module first = FIJI.module(MatchRetinalLandmarks.class);
    MacroOptions.fill(first, "fieldofview=30 output=here overwrite");
    new DialogMemory(first, prefs).store(false);
    assertEquals(new File("here"), recalled(prefs).getInput("output"));
    new DialogMemory(first, prefs).store(true);
    assertEquals(30.0, recalled(prefs).getInput("fieldofview"));
    assertEquals(false, recalled(prefs).getInput("overwrite"));
    assertNull(recalled(prefs).getInput("output"));
  }

  @Test
  void noValueOfAnEyeComesBack() {
    for (CommandInfo command : FIJI.commands()) {
      for (String key : List.of("axiallength", "pixelspacing", "registration", "laterality")) {
        Input input = (Input) command.getInput(key);
        assertFalse(input != null && input.option.isKept(), command.getTitle() + key);
      }
    }
    PrefService prefs = new PrefsInMemory();
    prefs.put(MatchRetinalLandmarks.class, "dialog.axiallength", "27.5");
    assertEquals(0.0, recalled(prefs).getInput("axiallength"), "as version 0.1 stored it");
    Module failed = FIJI.module(MatchRetinalLandmarks.class);
    MacroOptions.fill(failed, "axiallength=27.5 paired fixedlandmarks=first.roi");
    new DialogMemory(failed, prefs).store(false);
    assertEquals(0.0, recalled(prefs).getInput("axiallength"));
    assertEquals(false, recalled(prefs).getInput("paired"));
    ImagePlus nextEye = IJ.createImage("next", 9, 9, 1, 8);
    Interpreter.batchMode = true;
    Interpreter.addBatchModeImage(nextEye);
    try {
      assertNull(recalled(prefs).getInput("fixedlandmarks"));
    } finally {
      Interpreter.removeBatchModeImage(nextEye);
      Interpreter.batchMode = false;
    }
  }

  @Test
  void expertValuesComeBackOnlyWithTheirDialog() {
    PrefService prefs = new PrefsInMemory();
    Module first = FIJI.module(MatchRetinalLandmarks.class);
    DialogMemory memory = new DialogMemory(first, prefs);
    memory.recall(Input.of(first.getInfo()));
    MacroOptions.fill(first, "channel=3");
    memory.store(true);
    new DialogMemory(recalled(prefs), prefs).store(true);
    Module second = recalled(prefs);
    assertEquals(0, second.getInput("channel"));
    new DialogMemory(second, prefs).recall(Input.of(second.getInfo()));
    assertEquals(3, second.getInput("channel"));
  }

  @Test
  void aKeyInsideAValueSetsNothing() {
    Module module = FIJI.module(StitchRetinalMontage.class);
    // As Fiji does before it asks us.
    module.setInput("scale", 2.0);
    MacroOptions.fill(module, "output=[trials/scale=2 again]");
    assertEquals(1.0, module.getInput("scale"));
  }

  @Test
  void aFailureDropsTheCallersOptionsWhichWouldHideItsMessage() {
    Thread caller = Thread.currentThread();
    String name = caller.getName();
    caller.setName("Run$_test");
    Macro.setOptions("scale=big");
    try {
      assertEquals(2, FIJI.script(MatchRetinalLandmarks.class).getOutput("status"));
      assertNull(Macro.getOptions());
    } finally {
      Macro.setOptions(null);
      caller.setName(name);
    }
  }

  private static Module recalled(PrefService prefs) {
    Module module = FIJI.module(MatchRetinalLandmarks.class);
    new DialogMemory(module, prefs).recall();
    return module;
  }
}
