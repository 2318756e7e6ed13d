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
import javax.swing.AbstractAction;
import javax.swing.AbstractButton;
import javax.swing.Action;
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
  void addSwitch(String label, String key, BooleanSupplier state, Consumer<Boolean> set) {
    Action action = action(label, key, () -> set.accept(!state.getAsBoolean()));
    conditions.put(
        action,
        () -> {
          action.putValue(Action.SELECTED_KEY, state.getAsBoolean());
          return true;
        });
    menu.add(new JCheckBoxMenuItem(action));
  }

  /** Adds one of several choices, as an entry and as a button. */
  void addChoice(String label, String key, BooleanSupplier isChosen, Runnable choose) {
    addSwitch(label, key, isChosen, any -> choose.run());
    addButton(new JToggleButton(menu.getItem(menu.getItemCount() - 1).getAction()));
  }

  void addButton(AbstractButton button) {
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
    buttons.add(button);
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
