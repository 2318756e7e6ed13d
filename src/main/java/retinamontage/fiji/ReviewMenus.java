package retinamontage.fiji;

import ij.IJ;
import java.awt.Insets;
import java.awt.event.ActionEvent;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.AbstractAction;
import javax.swing.AbstractButton;
import javax.swing.Action;
import javax.swing.JButton;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JToggleButton;
import javax.swing.JToolBar;
import javax.swing.KeyStroke;

/** The menus and buttons of the review window, whose entries know when they apply. */
final class ReviewMenus {
  final JMenuBar bar = new JMenuBar();
  final JToolBar buttons = new JToolBar();
  private final Map<Action, BooleanSupplier> conditions = new HashMap<>();
  private final Consumer<Runnable> runner;
  private JMenu menu = new JMenu();

  /** Menus without entries, whose steps will go through the runner. */
  ReviewMenus(Consumer<Runnable> runner) {
    this.runner = runner;
    buttons.setFloatable(false);
  }

  /** Starts the menu that the next entries go to. */
  void start(String title) {
    menu = bar.add(new JMenu(title));
  }

  /**
   * Adds an entry whose key is spelt as for {@link KeyStroke}, or empty; ctrl is a Mac's command.
   */
  Action add(String label, String key, BooleanSupplier applies, Runnable step) {
    Action action = action(label, key, step);
    conditions.put(action, applies);
    menu.add(action);
    return action;
  }

  /** Adds an entry with a tick, which shows a state and sets it. */
  Action addSwitch(
      String label,
      String key,
      BooleanSupplier applies,
      BooleanSupplier state,
      Consumer<Boolean> set) {
    Action action = action(label, key, () -> set.accept(!state.getAsBoolean()));
    conditions.put(
        action,
        () -> {
          action.putValue(Action.SELECTED_KEY, state.getAsBoolean());
          return applies.getAsBoolean();
        });
    menu.add(new JCheckBoxMenuItem(action));
    return action;
  }

  /** Gives an entry a button on the window's own bar. */
  void addButton(Action entry) {
    addButton(buttons, entry);
  }

  void addButton(JToolBar on, Action entry) {
    place(on, new JButton(entry));
  }

  /** Gives an entry with a tick a button that stays down. */
  void addToggle(JToolBar on, Action entry) {
    place(on, new JToggleButton(entry));
  }

  /** Adds an entry whose label follows a value. */
  Action addLabelled(Supplier<String> label, Runnable step) {
    Action action = add(label.get(), "", () -> true, step);
    conditions.put(
        action,
        () -> {
          action.putValue(Action.NAME, label.get());
          return true;
        });
    return action;
  }

  private static void place(JToolBar on, AbstractButton button) {
    KeyStroke key = (KeyStroke) button.getAction().getValue(Action.ACCELERATOR_KEY);
    if (key != null) {
      String modifiers = InputEvent.getModifiersExText(key.getModifiers());
      button.setToolTipText(
          "Key: "
              + (modifiers.isEmpty() ? "" : modifiers + "+")
              + KeyEvent.getKeyText(key.getKeyCode()));
    }
    button.setFocusable(false);
    button.setMargin(new Insets(3, 8, 3, 8));
    on.add(button);
  }

  void refresh() {
    conditions.forEach((action, applies) -> action.setEnabled(applies.getAsBoolean()));
  }

  private Action action(String label, String key, Runnable step) {
    Action action =
        new AbstractAction(label) {
          private static final long serialVersionUID = 1L;

          @Override
          public void actionPerformed(ActionEvent event) {
            runner.accept(step);
          }
        };
    action.putValue(
        Action.ACCELERATOR_KEY,
        KeyStroke.getKeyStroke(
            IJ.isMacOSX() ? key.replace("ctrl", "meta").replace("DELETE", "BACK_SPACE") : key));
    return action;
  }
}
