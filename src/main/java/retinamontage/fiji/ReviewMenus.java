package retinamontage.fiji;

import ij.IJ;
import java.awt.Insets;
import java.awt.event.ActionEvent;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.List;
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
  private final List<Runnable> updates = new ArrayList<>();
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
  Entry add(String label, String key, Runnable step) {
    Entry entry = new Entry(label, key, step);
    menu.add(entry);
    return entry;
  }

  /** Adds an entry with a tick, which shows a state and sets it. */
  Entry addSwitch(String label, String key, BooleanSupplier state, Consumer<Boolean> set) {
    Entry entry = new Entry(label, key, () -> set.accept(!state.getAsBoolean()));
    menu.add(new JCheckBoxMenuItem(entry.following(Action.SELECTED_KEY, state::getAsBoolean)));
    return entry;
  }

  void refresh() {
    updates.forEach(Runnable::run);
  }

  @SuppressWarnings("serial") // It is never serialized.
  final class Entry extends AbstractAction {
    private final Runnable step;

    private Entry(String label, String key, Runnable step) {
      super(label);
      this.step = step;
      String own =
          IJ.isMacOSX() ? key.replace("ctrl", "meta").replace("DELETE", "BACK_SPACE") : key;
      putValue(ACCELERATOR_KEY, KeyStroke.getKeyStroke(own));
    }

    @Override
    public void actionPerformed(ActionEvent event) {
      runner.accept(step);
    }

    Entry when(BooleanSupplier applies) {
      updates.add(() -> setEnabled(applies.getAsBoolean()));
      return this;
    }

    /** Keeps a property of the {@link Action}, such as its label, at that value. */
    Entry following(String property, Supplier<?> value) {
      putValue(property, value.get());
      updates.add(() -> putValue(property, value.get()));
      return this;
    }

    /** Gives it a button on the window's own bar. */
    void button() {
      button(buttons);
    }

    /** That of an entry with a tick stays down. */
    void button(JToolBar on) {
      AbstractButton button =
          getValue(SELECTED_KEY) == null ? new JButton(this) : new JToggleButton(this);
      KeyStroke key = (KeyStroke) getValue(ACCELERATOR_KEY);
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
  }
}
