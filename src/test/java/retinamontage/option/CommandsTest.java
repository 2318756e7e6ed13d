package retinamontage.option;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CommandsTest {
  @Test
  void everyOptionOfACommandHasHelpAndAKeyOfItsOwn() throws IllegalAccessException {
    for (Command command : constants(Commands.class, Command.class)) {
      Set<String> keys = new HashSet<>();
      for (Option<?> option : command.options()) {
        String where = command.name + " --" + option.flag;
        assertFalse(option.helpText().isEmpty(), where);
        assertTrue(keys.add(option.key()), where);
      }
    }
  }

  @Test
  void onlyTheProgramsOwnOptionsAreInNoCommand() throws IllegalAccessException {
    List<Object> unlisted = new ArrayList<>(constants(Options.class, Option.class));
    unlisted.addAll(constants(Arguments.class, Option.class));
    constants(Commands.class, Command.class).forEach(each -> unlisted.removeAll(each.options()));
    assertEquals(
        Set.of(Options.PAIR, Options.SHOWN, Options.LANDMARKS, Options.KEPT), Set.copyOf(unlisted));
  }

  @Test
  void everyChoiceThatADialogOffersIsAccepted() throws IllegalAccessException {
    for (Command command : constants(Commands.class, Command.class)) {
      for (Option<?> option : command.options()) {
        for (String choice : option.choices()) {
          boolean given = Settings.NONE.withText(option, choice).has(option);
          assertTrue(given || choice.equals(option.usualText()), option + " " + choice);
        }
        assertTrue(
            option.choices().isEmpty() || option.choices().contains(option.usualText()),
            option.flag);
      }
    }
  }

  static <T> List<T> constants(Class<?> holder, Class<T> type) throws IllegalAccessException {
    List<T> values = new ArrayList<>();
    for (Field field : holder.getFields()) {
      if (field.getType() == type) {
        values.add(type.cast(field.get(null)));
      }
    }
    return values;
  }
}
