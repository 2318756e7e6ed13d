package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;
import org.scijava.widget.InputHarvester;
import org.scijava.widget.InputPanel;

class InputDialogTest {
  @AutoClose private final HeadlessFiji fiji = new HeadlessFiji();

  /** What Fiji's harvester was asked to show, one view for each dialog. */
  private final List<Module> dialogs = new ArrayList<>();

  @Test
  void aCommandsOwnInputsComeFirstAndSavingLast() {
    Module module = fiji.module(StitchRetinalMontage.class);
    assertEquals(
        Optional.empty(), show(module, user -> dialogs.get(0).setInput("fieldofview", 50.0)));
    assertEquals(1, dialogs.size());
    assertEquals("input fieldofview axiallength output more help", rows(0, ModuleItem::getName));
    assertEquals(50.0, module.getInput("fieldofview"));
  }

  @Test
  void theBoxOpensTheExpertInputs() {
    show(fiji.module(StitchRetinalMontage.class), user -> dialogs.get(0).setInput("more", true));
    assertEquals(3, dialogs.size());
    assertTrue(rows(2, ModuleItem::getName).endsWith("scalebar overwrite help"));
    String expert = rows(1, ModuleItem::getName);
    assertTrue(expert.contains("reference") && expert.contains("channel"), expert);
    assertFalse(expert.contains("output") || expert.contains("interpolation"), expert);
  }

  @Test
  void cancellingTheFirstDialogSkipsTheSecond() {
    Module module = fiji.module(StitchRetinalMontage.class);
    module.setInput("more", true);
    assertEquals(Optional.of(""), show(module, user -> user.cancel(null)));
    assertEquals(1, dialogs.size());
  }

  @Test
  void aCommandRewordsWhatItInherits() {
    show(fiji.module(BatchRetinalMontage.class), user -> dialogs.get(0).setInput("more", true));
    assertEquals("root fieldofview axiallength output more help", rows(0, ModuleItem::getName));
    assertTrue(rows(2, ModuleItem::getLabel).contains("Stitch finished eyes again"));
    assertTrue(rows(0, ModuleItem::getDescription).contains("Choose it again to resume."));
    for (int dialog = 1; dialog < dialogs.size(); dialog++) {
      String keys = rows(dialog, ModuleItem::getName).replace(" help", "");
      assertTrue(keys.split(" ").length <= InputDialog.MAX_ROWS, keys);
    }
  }

  private Optional<String> show(Module module, Consumer<PreprocessorPlugin> user) {
    RetinaCommand command = (RetinaCommand) module.getDelegateObject();
    PluginInfo<PreprocessorPlugin> harvester =
        new PluginInfo<>(Harvester.class, PreprocessorPlugin.class) {
          @Override
          public PreprocessorPlugin createInstance() {
            return new Harvester(user);
          }
        };
    command.context().service(PluginService.class).addPlugin(harvester);
    InputDialog dialog = new InputDialog(module);
    command.prepareDialog(dialog);
    return dialog.show(new DialogMemory(module, new PrefsInMemory()));
  }

  private String rows(int dialog, Function<ModuleItem<?>, String> text) {
    return StreamSupport.stream(dialogs.get(dialog).getInfo().inputs().spliterator(), false)
        .map(text)
        .collect(Collectors.joining(" "));
  }

  /** Stands in for Fiji's Swing harvester, which is not on Maven Central. */
  private final class Harvester extends AbstractPreprocessorPlugin
      implements InputHarvester<Object, Object> {
    private final Consumer<PreprocessorPlugin> user;

    Harvester(Consumer<PreprocessorPlugin> user) {
      this.user = user;
    }

    @Override
    public void process(Module view) {
      dialogs.add(view);
      user.accept(this);
    }

    @Override
    public InputPanel<Object, Object> createInputPanel() {
      throw new UnsupportedOperationException();
    }

    @Override
    public void buildPanel(InputPanel<Object, Object> panel, Module view) {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean harvestInputs(InputPanel<Object, Object> panel, Module view) {
      throw new UnsupportedOperationException();
    }
  }
}
