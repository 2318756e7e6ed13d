package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JDialog;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.scijava.command.CommandInfo;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;
import org.scijava.widget.AbstractInputPanel;
import org.scijava.widget.InputHarvester;
import org.scijava.widget.InputPanel;
import retinamontage.fiji.InputDialog.Tab;
import retinamontage.option.Options;

@Timeout(60)
class InputDialogTest {
  /** With more, the dialog would not fit a screen of 768 px. */
  private static final int MAX_ROWS = 17;

  @AutoClose private final HeadlessFiji fiji = new HeadlessFiji();
  private final PrefsInMemory prefs = new PrefsInMemory();

  /** What Fiji's harvester was asked to build, one view for each tab. */
  private final List<Module> views = new ArrayList<>();

  @Test
  void theFirstTabHasWhatAFirstRunNeeds() {
    InputDialog dialog = new InputDialog(fiji.module(StitchRetinalMontage.class));
    assertEquals("input video fieldofview axiallength output", keys(dialog, Tab.MAIN));
    assertTrue(keys(dialog, Tab.ADVANCED).contains("channel"));
    assertEquals("volumes slab spacing direction", keys(dialog, Tab.OCT));
    assertTrue(keys(dialog, Tab.RESULTS).matches(".*blending.*overwrite"));
  }

  @Test
  void everyTabFitsALaptop() throws Exception {
    for (CommandInfo command : fiji.commands()) {
      InputDialog dialog = new InputDialog(command.createModule());
      for (Tab tab : Tab.values()) {
        assertTrue(dialog.rows(tab).size() <= MAX_ROWS, keys(dialog, tab));
      }
    }
  }

  @Test
  void aNumberThatMayBeLeftOutSaysWhatThatStandsFor() {
    for (CommandInfo command : fiji.commands()) {
      for (Input input : Input.of(command)) {
        assertTrue(
            input.isForScripts()
                || !input.isOptionalNumber()
                || input.getLabel().contains("empty = "),
            input.getLabel());
      }
    }
  }

  @Test
  void theMenuIsInTheOrderOfTheWork() {
    List<String> paths =
        fiji.commands().stream()
            .map(CommandInfo::getMenuPath)
            .sorted(Comparator.comparingDouble(path -> path.getLeaf().getWeight()))
            .map(path -> path.get(2).getName().split(" ")[0])
            .distinct()
            .toList();
    assertTrue(
        String.join(" ", paths).matches("Stitch Align Match Batch Review .*Measure .*More"),
        paths::toString);
  }

  @Test
  void aNumberIsTypedOrLeftEmpty() throws Exception {
    Module module = fiji.module(StitchRetinalMontage.class);
    Future<Boolean> answer = show(module);
    JDialog first = shown("Stitch Retinal Montage", null);
    assertEquals("", views.get(0).getInput("axiallength"));
    views.get(0).setInput("fieldofview", "wide");
    click(first, "OK");
    JDialog refusal = shown("Stitch Retinal Montage", first);
    assertTrue(
        find(refusal, JOptionPane.class)
            .findAny()
            .orElseThrow()
            .getMessage()
            .toString()
            .startsWith("\"Field of view\" is \"wide\""));
    click(refusal, "OK");
    JDialog again = shown("Stitch Retinal Montage", refusal);
    views.get(0).setInput("fieldofview", " 47,5");
    click(again, "OK");
    assertTrue(answer.get());
    assertEquals(47.5, Input.settings(module).get(Options.FIELD_OF_VIEW));
    assertFalse(Input.settings(module).has(Options.AXIAL_LENGTH));
  }

  @Test
  void aRememberedValueCountsOnceItsTabIsOpened() throws Exception {
    prefs.put(StitchRetinalMontage.class, "dialog.blending", "feather");
    Module module = fiji.module(StitchRetinalMontage.class);
    Future<Boolean> answer = show(module);
    JDialog dialog = shown("Stitch Retinal Montage", null);
    JTabbedPane tabs = find(dialog, JTabbedPane.class).findAny().orElseThrow();
    assertEquals("multiband", module.getInput("blending"));
    EventQueue.invokeAndWait(() -> tabs.setSelectedIndex(tabs.indexOfTab("Results")));
    assertEquals("feather", module.getInput("blending"));
    module.setInput("blending", "none");
    EventQueue.invokeAndWait(() -> tabs.setSelectedIndex(0));
    EventQueue.invokeAndWait(() -> tabs.setSelectedIndex(tabs.indexOfTab("Results")));
    assertEquals("none", module.getInput("blending"));
    click(dialog, "Cancel");
    assertFalse(answer.get());
  }

  private static String keys(InputDialog dialog, Tab tab) {
    return dialog.rows(tab).stream().map(Input::getName).collect(Collectors.joining(" "));
  }

  private Future<Boolean> show(Module module) {
    assumeFalse(GraphicsEnvironment.isHeadless());
    PluginInfo<PreprocessorPlugin> harvester =
        new PluginInfo<>(Harvester.class, PreprocessorPlugin.class) {
          @Override
          public PreprocessorPlugin createInstance() {
            return new Harvester();
          }
        };
    ((RetinaCommand) module.getDelegateObject())
        .context()
        .service(PluginService.class)
        .addPlugin(harvester);
    return CompletableFuture.supplyAsync(
        () -> new InputDialog(module).show(new DialogMemory(module, prefs)));
  }

  private static JDialog shown(String title, JDialog not) throws InterruptedException {
    while (true) {
      for (Window window : Window.getWindows()) {
        if (window instanceof JDialog dialog
            && !dialog.equals(not)
            && dialog.isShowing()
            && title.equals(dialog.getTitle())) {
          return dialog;
        }
      }
      Thread.sleep(10);
    }
  }

  private static void click(JDialog dialog, String text) throws Exception {
    EventQueue.invokeAndWait(
        () ->
            find(dialog, JButton.class)
                .filter(button -> text.equals(button.getText()))
                .findAny()
                .orElseThrow()
                .doClick(0));
  }

  private static <T> Stream<T> find(Component part, Class<T> type) {
    return type.isInstance(part)
        ? Stream.of(type.cast(part))
        : Stream.of(part instanceof Container box ? box.getComponents() : new Component[0])
            .flatMap(child -> find(child, type));
  }

  /** Stands in for Fiji's Swing harvester, which is not on Maven Central. */
  private final class Harvester extends AbstractPreprocessorPlugin
      implements InputHarvester<JPanel, JPanel> {
    @Override
    public void process(Module module) {
      throw new UnsupportedOperationException();
    }

    @Override
    public InputPanel<JPanel, JPanel> createInputPanel() {
      return new AbstractInputPanel<>() {
        @Override
        public Class<JPanel> getWidgetComponentType() {
          return JPanel.class;
        }

        @Override
        public JPanel getComponent() {
          return new JPanel();
        }

        @Override
        public Class<JPanel> getComponentType() {
          return JPanel.class;
        }
      };
    }

    @Override
    public void buildPanel(InputPanel<JPanel, JPanel> panel, Module view) {
      views.add(view);
    }

    @Override
    public boolean harvestInputs(InputPanel<JPanel, JPanel> panel, Module view) {
      throw new UnsupportedOperationException();
    }
  }
}
