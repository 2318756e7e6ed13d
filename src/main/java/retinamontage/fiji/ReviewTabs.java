package retinamontage.fiji;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.JToolBar;
import retinamontage.registration.Edits;
import retinamontage.review.ReviewItem;
import retinamontage.surface.Point2;
import retinamontage.workflow.Review;

/** One review's tabs: the views of its result, the pairs to edit, and the tables. */
final class ReviewTabs {
  final JTabbedPane panel = new JTabbedPane();
  final OpenReview open;
  final ViewsTab pictures = new ViewsTab(this::showSpot);
  final LinkedViews views;
  final ReviewList list;
  final BScanPane bScans;

  /** The buttons that concern the pairs' tab alone. */
  final JToolBar tools = new JToolBar();

  private final JPanel pairs = new JPanel(new BorderLayout(ReviewWindow.GAP_PX, 2));
  private final JPanel side = new JPanel(new BorderLayout(0, 2));
  private final Map<String, TableTab> tables = new LinkedHashMap<>();
  private final Review review;
  private FitSummary shown;

  /** The tabs, which run each change through {@code edit}, as {@link LinkedViews} do. */
  ReviewTabs(OpenReview open, Consumer<Runnable> edit) {
    this.open = open;
    review = open.review;
    ReviewItem first = review.items().get(0);
    views = new LinkedViews(review, open.fields, first, edit);
    list = new ReviewList(review, views);
    JPanel both = new JPanel(new GridLayout(1, 2, ReviewWindow.GAP_PX, 0));
    views.sides.forEach(view -> both.add(view.panel));
    bScans = new BScanPane(open, panel::repaint);
    bScans.followFields(views.sides.get(0), views.sides.get(1));
    bScans.followFields(views.sides.get(1), views.sides.get(0));
    tools.setFloatable(false);
    pairs.add(tools, BorderLayout.NORTH);
    side.add(list.panel);
    pairs.add(side, BorderLayout.WEST);
    pairs.add(both);
    panel.setFocusable(false);
    panel.addTab("Views", pictures.panel);
    panel.addTab("Pairs", pairs);
    shown = open.lastFit();
    showFit();
    // A pair's views and a series' frames are no images of the registration, so show no B-scans.
    if (first.state() == ReviewItem.State.LEFT_OUT
        || !pictures.view().isPresent()
        || (bScans.hasScans() && !review.canPaint())) {
      showPairs();
    }
    dockBScans();
    panel.addChangeListener(event -> edit.accept(() -> {}));
    panel.addChangeListener(event -> dockBScans());
  }

  /** They go to the top of the side column of the tab in front. */
  private void dockBScans() {
    (showsPairs() ? side : pictures.side).add(bScans.panel, BorderLayout.NORTH);
    panel.revalidate();
  }

  private void showFit() {
    pictures.show(shown, review.notes());
    pictures.view().filter(any -> review.canPaint()).ifPresent(bScans::followMontage);
    shown.tables.forEach((title, rows) -> tables.computeIfAbsent(title, this::addTable).show(rows));
  }

  private TableTab addTable(String title) {
    TableTab tab = new TableTab();
    panel.addTab(title.equals(ResultWindows.TABLE) ? "Table" : title, tab.panel);
    return tab;
  }

  private void showSpot(int layer, Point2 share) {
    Map<String, Point2> fields = review.fieldsAt(layer, share);
    if (!fields.isEmpty()) {
      showPairs();
      views.showSpot(fields);
    }
  }

  void showViews() {
    panel.setSelectedComponent(pictures.panel);
  }

  void showPairs() {
    panel.setSelectedComponent(pairs);
  }

  void showTable() {
    tables.values().stream().findFirst().ifPresent(tab -> panel.setSelectedComponent(tab.panel));
  }

  boolean showsPairs() {
    return pairs.equals(panel.getSelectedComponent());
  }

  /** Zooms what is in front. */
  void zoom(int notches) {
    if (showsPairs()) {
      views.zoom(notches);
    } else {
      pictures.view().ifPresent(view -> view.zoom(notches));
    }
  }

  void showWhole() {
    if (showsPairs()) {
      views.show(views.name(0), views.name(1));
    } else {
      pictures.view().ifPresent(view -> view.show(view.name()));
    }
  }

  /** Takes in the review's latest edits and fit. */
  void refresh() {
    if (!shown.equals(open.lastFit())) {
      shown = open.lastFit();
      showFit();
    }
    views.editing().refresh();
    list.refresh();
    panel.repaint();
  }

  /** What the user can do next. */
  String hint() {
    if (!showsPairs() && !pictures.panel.equals(panel.getSelectedComponent())) {
      return "These are the rows of the last fit. Ctrl+C copies those that you choose.";
    }
    if (!showsPairs()) {
      int count = shown.views.names.size();
      return review.isFitted()
          ? (count > 1 ? "Left and Right go through the " + count + " views. " : "")
              + "The wheel zooms, and dragging pans. "
              + (review.canPaint() ? "A double click shows the fields at a spot, and " : "")
              + "E goes to the pairs, to correct the result."
          : "This is the last fit. Press Fit again to use your edits.";
    }
    // While an image is being placed, the count of pairs matters more than the one just made.
    boolean needsPairs = views.editing().chosen().isPresent() && !views.isFitted();
    return views
        .brush
        .hint()
        .orElseGet(() -> views.editing().hint().filter(any -> !needsPairs).orElseGet(this::advice));
  }

  private String advice() {
    long own =
        views.editing().listed().stream().filter(pair -> pair.source().equals("edited")).count();
    if ((!views.isFitted() || views.editing().pairs.isDropped()) && own < Edits.MIN_PAIRS_OF_LINK) {
      return "To join these two, click a vessel crossing on one and then on the other. Pairs so far: "
          + own
          + " of three or more, well spread. The wheel zooms.";
    }
    return review.isFitted()
        ? "Click a crossing to add a pair, or a mark to choose it. The wheel zooms, and dragging pans. N goes to the next in the list, and V to the result."
        : "Press Fit again to use your edits, or add more pairs.";
  }
}
