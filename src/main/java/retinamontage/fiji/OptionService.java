package retinamontage.fiji;

import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;
import org.scijava.service.AbstractService;
import org.scijava.service.SciJavaService;
import org.scijava.service.Service;

/**
 * As Fiji starts, gives our commands their place in the menu and their inputs, which SciJava would
 * seek in their fields. A {@code DynamicCommand} would make {@code CommandService.run} return null.
 */
@Plugin(type = Service.class)
public final class OptionService extends AbstractService implements SciJavaService {
  @Parameter private CommandService commands;

  @Override
  public void initialize() {
    PluginService plugins = commands.pluginService();
    for (PluginInfo<Command> plugin : plugins.getPluginsOfType(Command.class)) {
      if (plugin.getClassName().startsWith("retinamontage.fiji.")) {
        plugins.removePlugin(plugin);
        CommandInfo command = new CommandWithOptions(plugin);
        command.setMenuPath(MenuOrder.pathOf(plugin.getName()));
        command.set(Recording.NOT_BY_FIJI, "");
        plugins.addPlugin(command);
      }
    }
  }
}
