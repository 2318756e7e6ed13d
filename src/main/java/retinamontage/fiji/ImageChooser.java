package retinamontage.fiji;

import ij.ImagePlus;
import java.awt.BorderLayout;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.scijava.widget.AbstractInputWidget;
import org.scijava.widget.InputWidget;
import org.scijava.widget.WidgetModel;

/**
 * The list of open images in our dialogs. Fiji's own ignores the suggested image, and so starts
 * with the same one in every list.
 */
@Plugin(type = InputWidget.class, priority = Priority.HIGH)
public final class ImageChooser extends AbstractInputWidget<ImagePlus, JPanel> {
  /** The style of an input for which no image is a choice too. */
  static final String OPTIONAL = "optional";

  @Override
  public boolean supports(WidgetModel model) {
    return model.getModule().getDelegateObject() instanceof RetinaCommand
        && model.isType(ImagePlus.class)
        && model.getPanel().getWidgetComponentType() == JPanel.class;
  }

  @Override
  public JPanel getComponent() {
    List<ImagePlus> images = Windows.openImages();
    JComboBox<String> titles = new JComboBox<>();
    images.forEach(image -> titles.addItem(Widgets.plain(image.getTitle())));
    if (get().isStyle(OPTIONAL)) {
      titles.addItem(" (none)");
    }
    boolean isNone = getValue() == null && get().isStyle(OPTIONAL);
    titles.setSelectedIndex(isNone ? images.size() : images.indexOf(getValue()));
    titles.setToolTipText(get().getItem().getDescription());
    titles.addActionListener(event -> choose(images, titles.getSelectedIndex()));
    JPanel panel = new JPanel(new BorderLayout());
    panel.add(titles);
    return panel;
  }

  private void choose(List<ImagePlus> images, int index) {
    boolean none = index < 0 || index == images.size();
    get().getModule().setInput(get().getItem().getName(), none ? null : images.get(index));
  }

  @Override
  public Class<JPanel> getComponentType() {
    return JPanel.class;
  }

  @Override
  public @Nullable ImagePlus getValue() {
    return (ImagePlus) get().getModule().getInput(get().getItem().getName());
  }

  @Override
  public void refreshWidget() {
    // Only this list changes its input while the dialog is open.
  }
}
