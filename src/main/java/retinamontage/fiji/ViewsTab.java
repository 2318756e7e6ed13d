package retinamontage.fiji;

import java.awt.BorderLayout;
import java.awt.Graphics2D;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Lists;
import retinamontage.report.ViewPainter;
import retinamontage.surface.Point2;

/** The review window's tab with the pictures of the last fit, beside its messages. */
final class ViewsTab {

  final JComponent panel = new JPanel(new BorderLayout(ReviewWindow.GAP_PX, 0));

  /** The column of the messages, with room above them. */
  final JComponent side = new JPanel(new BorderLayout(0, 2));

  private final Set<String> seen = new HashSet<>();
  private List<String> names = Collections.emptyList();
  private final JTextArea messages = Widgets.paragraphs();
  private @Nullable ImageView view;

  private final BiConsumer<Integer, Point2> pointed;

  /** A tab that tells of a double click: the view's index, and the shares across and down it. */
  ViewsTab(BiConsumer<Integer, Point2> pointed) {
    this.pointed = pointed;
    side.add(Widgets.scrolled(messages, 300, 200));
    panel.add(side, BorderLayout.EAST);
  }

  /** Empty without a picture. */
  Optional<ImageView> view() {
    return Optional.ofNullable(view);
  }

  /** Shows another fit, with the same view as before if it has one of that name. */
  void show(FitSummary fit, List<String> notes) {

    Widgets.showFromTop(messages, String.join("\n\n", Lists.concat(notes, fit.messages)));
    Optional<ImageView> earlier = view();
    earlier.ifPresent(old -> panel.remove(old.panel));
    view = null;
    names = fit.views.names;
    seen.clear();
    if (!names.isEmpty()) {
      String name = earlier.map(ImageView::name).filter(names::contains).orElse(names.get(0));
      ImageView next = new ImageView(fit.views, name, this::paint, panel::repaint);
      earlier.ifPresent(next::lookLike);
      next.names.addActionListener(event -> next.flickTo(names.get(next.names.getSelectedIndex())));
      next.listen(new Mouse(next));
      panel.add(next.panel);
      view = next;
    }
    panel.revalidate();
    panel.repaint();
  }

  void turnTo(String name) {
    view().ifPresent(shown -> shown.names.setSelectedIndex(names.indexOf(name)));
  }

  /** Goes so many pictures on, round and round. */
  void flick(int step) {
    view()
        .map(shown -> shown.names)
        .ifPresent(
            box ->
                box.setSelectedIndex(Math.floorMod(box.getSelectedIndex() + step, names.size())));
  }

  /** The last fit's views that have not been on the screen. */
  List<String> unseen() {
    return Lists.filter(names, name -> !seen.contains(name));
  }

  private void paint(ImageView view, Graphics2D pen) {
    seen.add(view.name());
    ViewPainter painter = new ViewPainter(view.port(), view.image(), pen);
    painter.show(view.contrast());
    painter.finish();
  }

  private final class Mouse extends MouseAdapter {
    private final ImageView view;
    private Point2 held = Point2.ORIGIN;

    Mouse(ImageView view) {
      this.view = view;
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
      view.zoom(-event.getPreciseWheelRotation(), ImageView.place(event));
    }

    @Override
    public void mousePressed(MouseEvent event) {
      held = view.port().toImage(ImageView.place(event));
    }

    @Override
    public void mouseClicked(MouseEvent event) {
      if (event.getClickCount() == 2) {
        pointed.accept(view.names.getSelectedIndex(), view.share(held));
      }
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      view.pan(held, ImageView.place(event));
    }
  }
}
