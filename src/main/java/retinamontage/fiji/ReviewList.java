package retinamontage.fiji;

import java.awt.BorderLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JTextArea;
import javax.swing.ListSelectionModel;
import retinamontage.review.ReviewItem;
import retinamontage.workflow.Review;

/**
 * The review window's list of overlaps and unplaced fields, over the reasons for the chosen one.
 */
final class ReviewList {

  private static final int WIDTH_PX = 230;
  private static final int HEIGHT_PX = 200;

  final JComponent panel;
  private final JList<String> list = new JList<>();
  private final JTextArea details = Widgets.paragraphs();
  private final Review review;
  private final LinkedViews views;
  private List<ReviewItem> items = Collections.emptyList();
  private boolean isRefreshing;

  ReviewList(Review review, LinkedViews views) {
    this.review = review;
    this.views = views;
    list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    list.setFocusable(false);
    list.addListSelectionListener(
        event -> {
          if (!isRefreshing && list.getSelectedIndex() >= 0) {
            ReviewItem item = items.get(list.getSelectedIndex());
            views.show(item.fixed(), item.moving());
          }
        });
    JComponent rows = Widgets.scrolled(list, WIDTH_PX, HEIGHT_PX);
    panel =
        Widgets.edged(rows, BorderLayout.SOUTH, Widgets.scrolled(details, WIDTH_PX, HEIGHT_PX), 4);
  }

  /** Lists the review as it is now, and chooses the item that the views show, if there is one. */
  void refresh() {
    items = review.items();
    List<String> shown = Arrays.asList(views.name(0), views.name(1));
    Optional<ReviewItem> chosen =
        items.stream()
            .filter(item -> shown.contains(item.fixed()) && shown.contains(item.moving()))
            .findFirst();
    isRefreshing = true;
    list.setListData(
        items.stream()
            .map(item -> " " + label(item.state()) + ": " + item.title())
            .toArray(String[]::new));
    chosen.ifPresent(item -> list.setSelectedIndex(items.indexOf(item)));
    isRefreshing = false;
    list.ensureIndexIsVisible(list.getSelectedIndex());
    List<String> paragraphs =
        new ArrayList<>(review.isSaved() ? review.notes() : Collections.emptyList());
    paragraphs.add(
        chosen
            .map(item -> item.title() + "\n" + item.details())
            .orElse("These two have no link. Three pairs make one."));
    Widgets.showFromTop(details, String.join("\n\n", paragraphs));
  }

  void chooseNext(int step) {
    list.setSelectedIndex(Math.floorMod(list.getSelectedIndex() + step, items.size()));
  }

  private static String label(ReviewItem.State state) {
    boolean isUrgent = state.compareTo(ReviewItem.State.GOOD) < 0;
    String words = state.name().replace('_', ' ');
    return isUrgent ? words : words.toLowerCase(Locale.ROOT);
  }
}
