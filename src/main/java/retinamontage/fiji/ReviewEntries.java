package retinamontage.fiji;

import ij.measure.ResultsTable;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import javax.swing.JComponent;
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
    menus.addButton(
        menus.add(
            "Fit again",
            "F",
            () -> isIdle() && !review.isFitted(),
            () -> work.start(tabs.open::fit, () -> {})));
    menus.addButton(
        menus.add(
            "Save",
            "ctrl S",
            () -> isIdle() && !(review.isSaved() && review.folder().isPresent()),
            () -> files.save(() -> {})));
    menus.add("Save in another folder...", "", this::isIdle, () -> files.saveElsewhere(() -> {}));
    menus.buttons.addSeparator();
    menus.addButton(menus.add("Report", "ctrl R", this::canShowResult, files::showReport));
    menus.addButton(
        menus.add(
            "Open in Fiji",
            "ctrl O",
            this::canShowResult,
            () -> work.start(tabs.open::showInFiji, () -> {})));
    menus.add(
        "Open the table in Fiji",
        "",
        this::canShowResult,
        () ->
            tabs.open
                .lastFit()
                .tables
                .forEach((title, table) -> ((ResultsTable) table.clone()).show(title)));
    menus.add(
        "Load BigWarp landmarks...",
        "",
        this::isIdle,
        onPairs(() -> files.loadBigWarp(views.name(0), views.name(1))));
    menus.add(
        "Save BigWarp landmarks...",
        "",
        this::isIdle,
        onPairs(() -> files.saveBigWarp(views.name(0), views.name(1))));
    menus.buttons.addSeparator();
  }

  void addEditMenu() {
    menus.start("Edit");
    menus.addButton(menus.add("Undo", "ctrl Z", () -> isIdle() && review.canUndo(), review::undo));
    menus.addButton(menus.add("Redo", "ctrl Y", () -> isIdle() && review.canRedo(), review::redo));
    menus.add(
        "Accept the proposed partner", "ENTER", this::canEdit, () -> views.editing().accept());
    menus.add("Cancel", "ESCAPE", () -> true, this::escape);
    menus.add(
        "Delete the chosen pair",
        "DELETE",
        () -> canEdit() && views.editing().chosen().isPresent(),
        () -> views.editing().deleteChosen());
    menus.addSwitch(
        "Drop this link",
        "",
        this::canEdit,
        () -> views.editing().pairs.isDropped(),
        dropped -> views.editing().pairs.setDropped(dropped));
    addForBothSides(
        (side, name) ->
            menus.addSwitch(
                "Drop the " + side + " field",
                "",
                this::canEdit,
                () -> review.isDropped(name.get()),
                dropped -> review.setDropped(name.get(), dropped)));
    if (review.canPaint()) {
      addBrush("Use this field here", "U", BrushStroke.Kind.USE);
      addBrush("Not retina", "X", BrushStroke.Kind.NOT_RETINA);
      tabs.tools.add(views.brush.radius);
      tabs.tools.addSeparator();
      addForBothSides(
          (side, name) ->
              menus.add(
                  "Remove the paint of the " + side + " field",
                  "",
                  () ->
                      canEdit()
                          && review.strokes().stream()
                              .anyMatch(stroke -> stroke.image.equals(name.get())),
                  () -> review.removePaint(name.get())));
    }
  }

  /** An edit concerns the two images of the pairs' tab, which the user must have in sight. */
  private boolean canEdit() {
    return isIdle() && tabs.showsPairs();
  }

  private void addForBothSides(BiConsumer<String, Supplier<String>> entry) {
    entry.accept("left", () -> views.name(0));
    entry.accept("right", () -> views.name(1));
  }

  private void addBrush(String label, String key, BrushStroke.Kind kind) {
    menus.addToggle(
        tabs.tools,
        menus.addSwitch(
            label,
            key,
            () -> true,
            () -> tabs.showsPairs() && views.brush.kind().equals(Optional.of(kind)),
            takesUp -> {
              tabs.showPairs();
              views.editing().choose(null);
              views.brush.setKind(takesUp ? kind : null);
            }));
  }

  private void escape() {
    work.cancel();
    views.editing().choose(null);
    views.brush.setKind(null);
  }

  void addViewMenu() {
    menus.start("View");
    menus.add("Views of the result", "V", () -> true, tabs::showViews);
    menus.add("Pairs", "E", () -> true, tabs::showPairs);
    menus.add("Table", "T", () -> review.mapper().isPresent(), tabs::showTable);
    menus.add("Next view", "RIGHT", () -> !tabs.showsPairs(), () -> tabs.pictures.flick(1));
    menus.add("Previous view", "LEFT", () -> !tabs.showsPairs(), () -> tabs.pictures.flick(-1));
    int key = 1;
    for (Mode mode : Mode.values()) {
      menus.addToggle(
          tabs.tools,
          menus.addSwitch(
              mode.label,
              Integer.toString(key++),
              () -> true,
              () -> views.mode() == mode,
              any -> onPairs(() -> views.setMode(mode)).run()));
    }
    tabs.tools.addSeparator();
    menus.addButton(
        tabs.tools,
        menus.add("Next in the list", "N", () -> true, onPairs(() -> tabs.list.chooseNext(1))));
    menus.add(
        "Previous in the list", "shift N", () -> true, onPairs(() -> tabs.list.chooseNext(-1)));
    menus.add("Next pair, the worst first", "P", () -> true, onPairs(views::showNextWorst));
    menus.add("Zoom in", "UP", () -> true, () -> tabs.zoom(1));
    menus.add("Zoom out", "DOWN", () -> true, () -> tabs.zoom(-1));
    menus.addButton(menus.add("Whole images", "0", () -> true, tabs::showWhole));
    menus.addSwitch("Link the views", "L", () -> true, views::isLinked, views::setLinked);
    if (tabs.bScans.hasScans()) {
      JComponent pane = tabs.bScans.panel;
      menus.addToggle(
          menus.buttons,
          menus.addSwitch("B-scans", "B", () -> true, pane::isVisible, pane::setVisible));
    }
  }

  private Runnable onPairs(Runnable step) {
    return () -> {
      tabs.showPairs();
      step.run();
    };
  }
}
