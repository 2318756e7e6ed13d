package retinamontage.fiji;

import java.awt.BorderLayout;
import java.awt.Component;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.swing.JButton;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import org.jspecify.annotations.Nullable;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.module.DefaultMutableModuleItem;
import org.scijava.module.Module;
import org.scijava.module.ModuleException;
import org.scijava.module.ModuleItem;
import org.scijava.module.MutableModuleItem;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.PluginService;
import org.scijava.thread.ThreadService;
import org.scijava.widget.AbstractInputPanel;
import org.scijava.widget.InputHarvester;
import org.scijava.widget.InputPanel;
import org.scijava.widget.InputWidget;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.option.Arguments;
import retinamontage.option.Option;
import retinamontage.option.Option.Page;
import retinamontage.option.Options;

/**
 * A command's one dialog: what a first run needs on its first tab, and the rest on others. The rows
 * are those that Fiji's input harvester builds for a view of the command.
 */
final class InputDialog {

  /** In their order. One without rows is left out. */
  enum Tab {
    MAIN("Main"),
    ADVANCED("Advanced"),
    OCT("OCT"),
    RESULTS("Results");

    final String title;

    Tab(String title) {
      this.title = title;
    }

    static Tab of(Input input) {
      Option<?> option = input.option;
      if (!input.isExpert()) {
        return MAIN;
      }
      if (Options.EN_FACE.contains(option)
          || option.equals(Options.VOLUMES)
          || option.equals(Arguments.STRUCTURE)) {
        return OCT;
      }
      return option.page() == Page.RESULTS
              || option.equals(Arguments.OVERWRITE)
              || Options.OF_MONTAGE.contains(option)
              || option.style().equals("save")
          ? RESULTS
          : ADVANCED;
    }
  }

  private final Module module;
  private final CommandInfo info;
  private final RetinaCommand command;

  /** What stands in the fields of numbers that may be left out, since a spinner cannot be empty. */
  private final Map<String, String> typed = new HashMap<>();

  InputDialog(Module module) {
    this.module = module;
    info = (CommandInfo) module.getInfo();
    command = (RetinaCommand) module.getDelegateObject();
  }

  /** An input as a message names it to someone who sees only the dialog. */
  static String nameOf(Input input) {
    if (input.isForScripts()) {
      return "the macro key " + input.getName();
    }
    String label = input.getLabel().replaceFirst(" \\(.*", "");
    return '"'
        + label
        + '"'
        + (input.isExpert() ? " (on the tab " + Tab.of(input).title + ")" : "");
  }

  /** Waits for the user, and tells whether the command is to run. */
  boolean show(DialogMemory memory) {
    JTabbedPane tabs = tabs(memory);
    if (tabs.getTabCount() == 0) {
      return true;
    }
    String label = info.getName();
    Object[] buttons = {"OK", "Cancel", helpButton(label)};
    AtomicBoolean accepted = new AtomicBoolean();
    Runnable ask =
        () ->
            accepted.set(
                ask(
                    tabs.getTabCount() > 1 ? tabs : tabs.getComponentAt(0),
                    label.replace("...", ""),
                    buttons));
    try {
      command.context().service(ThreadService.class).invoke(ask);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(e);
    }
    return accepted.get();
  }

  private static JButton helpButton(String label) {
    JButton help = Widgets.button("Help", () -> Manual.show(Manual.pageOf(label)));
    help.setToolTipText("Opens this command's page of the manual.");

    return help;
  }

  private boolean ask(Component rows, String title, Object[] buttons) {
    while (JOptionPane.showOptionDialog(
            null,
            rows,
            title,
            JOptionPane.DEFAULT_OPTION,
            JOptionPane.PLAIN_MESSAGE,
            null,
            buttons,
            buttons[0])
        == 0) {
      try {
        takeNumbers();
        return true;
      } catch (InputException noNumber) {
        JOptionPane.showMessageDialog(
            null, noNumber.getMessage(), title, JOptionPane.ERROR_MESSAGE);
      }
    }
    return false;
  }

  private void takeNumbers() {
    for (Input input : Input.of(info)) {
      String text = typed.get(input.getName());
      try {
        if (text != null) {
          module.setInput(
              input.getName(),
              text.trim().isEmpty()
                  ? input.getDefaultValue()
                  : input.parse(text.trim().replace(',', '.')));
        }
      } catch (InputException e) {
        throw new InputException(
            nameOf(input) + " is \"" + text + "\". Give a number, or leave it empty.", e);
      }
    }
  }

  /** A tab gets its remembered values when it is first opened. */
  private JTabbedPane tabs(DialogMemory memory) {
    JTabbedPane tabs = new JTabbedPane();
    for (Tab tab : Tab.values()) {
      List<Input> inputs = rows(tab);
      if (!inputs.isEmpty()) {
        InputPanel<?, ?> panel = panel(harvester(), view(inputs));
        JPanel page = new JPanel(new BorderLayout());
        page.add((Component) panel.getComponent(), BorderLayout.NORTH);
        tabs.addChangeListener(
            turn -> {
              if (page.equals(tabs.getSelectedComponent()) && memory.recall(inputs)) {
                panel.refresh();
              }
            });
        tabs.addTab(tab.title, page);
      }
    }
    return tabs;
  }

  List<Input> rows(Tab tab) {
    List<Input> inputs = Input.of(info);
    inputs.removeIf(input -> input.isForScripts() || Tab.of(input) != tab);
    return inputs;
  }

  /** Each user interface has one. */
  private InputHarvester<?, ?> harvester() {
    return command
        .context()
        .service(PluginService.class)
        .createInstancesOfType(PreprocessorPlugin.class)
        .stream()
        .filter(InputHarvester.class::isInstance)
        .<InputHarvester<?, ?>>map(step -> (InputHarvester<?, ?>) step)
        .filter(step -> step.createInputPanel().getComponentType() == JPanel.class)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("SciJava's Swing widgets are missing."));
  }

  private static <P, W> InputPanel<P, W> panel(InputHarvester<P, W> harvester, Module view) {
    InputPanel<P, W> panel = harvester.createInputPanel();
    try {
      harvester.buildPanel(withoutEcho(panel), view);
      panel.refresh();
    } catch (ModuleException e) {
      throw new IllegalStateException(e);
    }
    return panel;
  }

  /**
   * After each change SciJava writes all values back into the widgets, a moment later. That would
   * take the slash off a path that is still being typed. No row of ours depends on another.
   */
  private static <P, W> InputPanel<P, W> withoutEcho(InputPanel<P, W> panel) {
    return new AbstractInputPanel<P, W>() {
      @Override
      public void addWidget(InputWidget<?, W> widget) {
        panel.addWidget(widget);
      }

      @Override
      public Class<W> getWidgetComponentType() {
        return panel.getWidgetComponentType();
      }

      @Override
      public P getComponent() {
        return panel.getComponent();
      }

      @Override
      public Class<P> getComponentType() {
        return panel.getComponentType();
      }
    };
  }

  private Module view(List<Input> inputs) {
    List<ModuleItem<?>> rows =
        Lists.map(inputs, input -> input.isOptionalNumber() ? asText(input) : input);
    CommandInfo shown =
        new CommandWithOptions(info) {
          @Override
          public Iterable<ModuleItem<?>> inputs() {
            return rows;
          }
        };
    return new CommandModule(shown, command) {
      @Override
      public @Nullable Object getInput(String key) {
        Object value = module.getInput(key);
        return isTyped(key) ? typed.getOrDefault(key, text(value)) : value;
      }

      @Override
      public void setInput(String key, @Nullable Object value) {
        if (isTyped(key)) {
          typed.put(key, String.valueOf(value));
        } else {
          module.setInput(key, value);
        }
      }
    };
  }

  private boolean isTyped(String key) {
    return info.getInput(key) instanceof Input && ((Input) info.getInput(key)).isOptionalNumber();
  }

  private static String text(Object number) {
    BigDecimal value = new BigDecimal(number.toString());
    return value.signum() == 0 ? "" : value.stripTrailingZeros().toPlainString();
  }

  private ModuleItem<String> asText(Input number) {
    MutableModuleItem<String> row =
        new DefaultMutableModuleItem<>(info, number.getName(), String.class);
    row.setLabel(number.getLabel());
    row.setDescription(number.getDescription());
    row.setRequired(false);
    return row;
  }
}
