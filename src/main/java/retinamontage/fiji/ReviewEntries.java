package retinamontage.fiji;

import ij.measure.ResultsTable;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import retinamontage.registration.BrushStroke;
import retinamontage.report.ViewPainter.Mode;
import retinamontage.workflow.Review;

/** The entries, keys and buttons by which one review is edited and looked at. */
final class ReviewEntries {
  private final ReviewMenus menus;
  private final ReviewTabs tabs;
  private final ReviewWork work;
  private final Review review;
  private final LinkedViews views;

  ReviewEntries(ReviewMenus menus, ReviewTabs tabs, ReviewWork work) {
    this.menus = menus;
    this.tabs = tabs;
    this.work = work;
    review = tabs.open.review;
    views = tabs.views;
  }

  private boolean isIdle() {
    return !work.isBusy();
  }

  private boolean canShowResult() {
    return isIdle() && review.mapper().isPresent();
  }

  /** Those of the menu that has been started. */
  void addFileEntries(ReviewFiles files) {
    menus
        .add("Fit again", "F", () -> work.start(tabs.open::fit, () -> {}))
        .when(() -> isIdle() && !review.isFitted())
        .button();
    menus
        .add("Save", "ctrl S", () -> files.save(() -> {}))
        .when(() -> isIdle() && !(review.isSaved() && review.folder().isPresent()))
        .button();
    menus
        .add("Save in another folder...", "", () -> files.saveElsewhere(() -> {}))
        .when(this::isIdle);
    menus.buttons.addSeparator();
    menus.add("Report", "ctrl R", files::showReport).when(this::canShowResult).button();
    menus
        .add("Open in Fiji", "ctrl O", () -> work.start(tabs.open::showInFiji, () -> {}))
        .when(this::canShowResult)
        .button();
    menus.add("Open the table in Fiji", "", this::openTables).when(this::canShowResult);
    Runnable load = onPairs(() -> files.loadBigWarp(views.name(0), views.name(1)));
    menus.add("Load BigWarp landmarks...", "", load).when(this::isIdle);
    Runnable save = onPairs(() -> files.saveBigWarp(views.name(0), views.name(1)));
    menus.add("Save BigWarp landmarks...", "", save).when(this::isIdle);
    menus.buttons.addSeparator();
  }

  private void openTables() {
    tabs.open.lastFit().tables.forEach((title, rows) -> ((ResultsTable) rows.clone()).show(title));
  }

  void addEditMenu() {
    menus.start("Edit");
    menus.add("Undo", "ctrl Z", review::undo).when(() -> isIdle() && review.canUndo()).button();
    menus.add("Redo", "ctrl Y", review::redo).when(() -> isIdle() && review.canRedo()).button();
    menus
        .add("Accept the proposed partner", "ENTER", () -> views.editing().accept())
        .when(this::canEdit);
    menus.add("Cancel", "ESCAPE", this::escape);
    menus
        .add("Delete the chosen pair", "DELETE", () -> views.editing().deleteChosen())
        .when(() -> canEdit() && views.editing().chosen().isPresent());
    Consumer<Boolean> drop = dropped -> views.editing().pairs.setDropped(dropped);
    menus
        .addSwitch("Drop this link", "", () -> views.editing().pairs.isDropped(), drop)
        .when(this::canEdit);
    addDropping("Drop the left field", 0);
    addDropping("Drop the right field", 1);
    if (review.canPaint()) {
      addBrush("Use this field here", "U", BrushStroke.Kind.USE);
      addBrush("Not retina", "X", BrushStroke.Kind.NOT_RETINA);
      tabs.tools.add(views.brush.radius);
      tabs.tools.addSeparator();
      addWiping("Remove the paint of the left field", 0);
      addWiping("Remove the paint of the right field", 1);
    }
  }

  private void addDropping(String label, int side) {
    Consumer<Boolean> drop = dropped -> review.setDropped(views.name(side), dropped);
    menus.addSwitch(label, "", () -> review.isDropped(views.name(side)), drop).when(this::canEdit);
  }

  private void addWiping(String label, int side) {
    Predicate<BrushStroke> isOnSide = stroke -> stroke.image.equals(views.name(side));
    menus
        .add(label, "", () -> review.removePaint(views.name(side)))
        .when(() -> canEdit() && review.strokes().stream().anyMatch(isOnSide));
  }

  private void addBrush(String label, String key, BrushStroke.Kind kind) {
    BooleanSupplier isInHand =
        () -> tabs.showsPairs() && views.brush.kind().equals(Optional.of(kind));
    menus.addSwitch(label, key, isInHand, on -> takeUp(on ? kind : null)).button(tabs.tools);
  }

  private void takeUp(BrushStroke.@Nullable Kind brush) {
    tabs.showPairs();
    views.editing().choose(null);
    views.brush.setKind(brush);
  }

  /** An edit concerns the two images of the pairs' tab, which the user must have in sight. */
  private boolean canEdit() {
    return isIdle() && tabs.showsPairs();
  }

  private void escape() {
    work.cancel();
    views.editing().choose(null);
    views.brush.setKind(null);
  }

  void addViewMenu() {
    menus.start("View");
    menus.add("Views of the result", "V", tabs::showViews);
    menus.add("Pairs", "E", tabs::showPairs);
    menus.add("Table", "T", tabs::showTable).when(() -> review.mapper().isPresent());
    menus.add("Next view", "RIGHT", () -> tabs.pictures.flick(1)).when(() -> !tabs.showsPairs());
    menus
        .add("Previous view", "LEFT", () -> tabs.pictures.flick(-1))
        .when(() -> !tabs.showsPairs());
    int key = 1;
    for (Mode mode : Mode.values()) {
      Runnable choose = onPairs(() -> views.setMode(mode));
      menus
          .addSwitch(mode.label, "" + key++, () -> views.mode() == mode, any -> choose.run())
          .button(tabs.tools);
    }
    tabs.tools.addSeparator();
    menus.add("Next in the list", "N", onPairs(() -> tabs.list.chooseNext(1))).button(tabs.tools);
    menus.add("Previous in the list", "shift N", onPairs(() -> tabs.list.chooseNext(-1)));
    menus.add("Next pair, the worst first", "P", onPairs(views::showNextWorst));
    menus.add("Zoom in", "UP", () -> tabs.zoom(1));
    menus.add("Zoom out", "DOWN", () -> tabs.zoom(-1));
    menus.add("Whole images", "0", tabs::showWhole).button();
    menus.addSwitch("Link the views", "L", views::isLinked, views::setLinked);
    if (tabs.bScans.hasScans()) {
      JComponent pane = tabs.bScans.panel;
      menus.addSwitch("B-scans", "B", pane::isVisible, pane::setVisible).button();
    }
  }

  private Runnable onPairs(Runnable step) {
    return () -> {
      tabs.showPairs();
      step.run();
    };
  }
}
