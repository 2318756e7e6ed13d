package retinamontage.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.batch.Decision.Kind;
import retinamontage.batch.SignOff.State;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.core.Version;
import retinamontage.io.Destination;
import retinamontage.io.table.TextTable;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.BrushStroke;
import retinamontage.simulation.ReviewSamples;
import retinamontage.simulation.SampleStudy;
import retinamontage.surface.Point2;
import retinamontage.workflow.Review;

class StudyQueueTest {
  private static final Path SAMPLE = Path.of("src/test/resources/retinamontage/io/decision-1.json");
  private static final Settings QUICK = Settings.NONE.with(Options.SCALE, 0.5);

  /** A spreadsheet would take it for a formula, so the summary guards it. */
  private static final String ODD_NAME = "-P2, #1";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private BatchOutcome run(Settings settings, boolean overwrite) {
    return Batch.of(
            folder.resolve("study"), settings, Destination.to(out()).withOverwrite(overwrite))
        .whole(Progress.NONE);
  }

  private StudyQueue study(String... eyes) throws IOException {
    for (String eye : eyes) {
      SampleStudy.addEye(folder.resolve("study"), eye, "left.jpg");
    }
    run(QUICK, false);
    return StudyQueue.in(out()).orElseThrow();
  }

  private static QueuedEye eye(StudyQueue queue, String name) {
    return queue.eyes().stream().filter(eye -> eye.name.equals(name)).findFirst().orElseThrow();
  }

  private String cell(String eye, String column) {
    TextTable table =
        TextTable.read(out().resolve("summary.csv"), cells -> cells.contains("status"));
    return table.rows().stream()
        .filter(row -> row.cell(0).endsWith(eye))
        .map(row -> row.cell(table.header.indexOf(column)))
        .findFirst()
        .orElseThrow();
  }

  private String text(String name) throws IOException {
    return Files.readString(out().resolve(name));
  }

  @Test
  void aDecisionShowsAtOnceAndLastsWhileTheResultDoes() throws IOException {
    SampleStudy.addHazyEye(folder.resolve("study"), "P3");
    StudyQueue queue = study("site/P1", ODD_NAME);
    String before = text("summary.csv") + text("index.html");
    assertEquals("P3", queue.publish().get(0).name, text("summary.csv"));
    assertEquals(before, text("summary.csv") + text("index.html"), "Nothing is lost on the way");

    assertThrows(
        InputException.class, () -> queue.decide(eye(queue, "P3"), Kind.ACCEPTED, "", "Ann"));
    queue.decide(eye(queue, "P3"), Kind.REJECTED, "", "Ann");
    queue.decide(eye(queue, "site/P1"), Kind.ACCEPTED, "", "Ann");
    queue.decide(eye(queue, "site/P1"), Kind.COMMENT, "=<b>lid</b>", "Bo");
    queue.decide(eye(queue, ODD_NAME), Kind.ACCEPTED, "", "Bo");
    queue.publish();
    assertEquals("accepted", cell(ODD_NAME, "decision"));
    assertEquals("Ann", cell("site/P1", "decided_by"));
    assertEquals(Version.NUMBER, cell("site/P1", "decided_version"));
    assertFalse(
        Duration.between(Instant.parse(cell("site/P1", "decided_at")), Instant.now()).isNegative());
    assertEquals("'=<b>lid</b>", cell("site/P1", "comment"));
    assertTrue(text("index.html").contains("Accepted by Ann"));
    assertFalse(text("index.html").contains("<b>lid"));

    run(QUICK.with(Options.PNG, true), false);
    assertTrue(Files.exists(out().resolve("site/P1/montage.png")));
    assertEquals("accepted", cell("site/P1", "decision"));
    assertEquals("rejected", cell("P3", "decision"));

    SampleStudy.addEye(folder.resolve("study"), "site/P1", "top.jpg");
    assertTrue(
        String.join(" ", run(QUICK, false).messages()).contains("review them again: site/P1."));
    assertEquals("void", cell("site/P1", "decision"));
    assertTrue(text("index.html").contains("Void: the result has changed. Accepted by Ann"));
    assertEquals("accepted", cell(ODD_NAME, "decision"));
    assertEquals("site/P1", queue.eyes().get(0).name);
  }

  @Test
  void aSavedEditShowsAndVoidsWhatWasSaidOfTheEarlierResult() throws IOException {
    StudyQueue queue = study("P1");
    QueuedEye seen = queue.decide(eye(queue, "P1"), Kind.ACCEPTED, "", "Ann");
    assertEquals("false", cell("P1", "edited"));
    Review review = Review.open(seen.folder(), List.of(), null, Progress.NONE);
    review.paint(
        new BrushStroke(
            "a.tif", BrushStroke.Kind.NOT_RETINA, new Point2(9, 9), List.of(new Point2(300, 200))));
    review.save(seen.folder(), Progress.NONE);
    assertEquals("true", cell("P1", "edited"));
    assertEquals("void", cell("P1", "decision"));
    assertThrows(InputException.class, () -> queue.decide(seen, Kind.ACCEPTED, "", "Bo"));

    queue.decide(eye(queue, "P1"), Kind.ACCEPTED, "", "Bo");
    run(QUICK, true);
    assertEquals("accepted", cell("P1", "decision"), "The batch makes what the review saved");
    queue.decide(eye(queue, "P1"), Kind.WITHDRAWN, "", "Bo");
    assertEquals(State.OPEN, eye(queue, "P1").signOff.state());
  }

  @Test
  void anEyeThatAReviewJoinsHasItsNewStatusAtOnce() throws IOException {
    SampleStudy.addHazyEye(folder.resolve("study"), "P1");
    Path eye = eye(study(), "P1").folder();
    Review review = Review.open(eye, List.of(), null, Progress.NONE);
    for (Point2 spot : List.of(new Point2(120, 300), new Point2(330, 180), new Point2(260, 600))) {
      review.pairs("a.tif", "b.tif").add(spot.times(0.5), ReviewSamples.inLeft(spot).times(0.5));
    }
    assertEquals("0", cell("P1", "fields_used"));
    review.save(eye, Progress.NONE);
    assertEquals("2", cell("P1", "fields_used"));
    assertTrue(eye(StudyQueue.in(out()).orElseThrow(), "P1").hasResult());
  }

  @Test
  void twoReadersWorkAtOnceAndNeitherOverrulesTheOtherUnseen() throws IOException {
    StudyQueue queue = study("P1", "P2");
    QueuedEye stale = eye(queue, "P1");
    Stream.of("P1", "P2")
        .map(
            name ->
                CompletableFuture.runAsync(() -> speakOf(name), work -> new Thread(work).start()))
        .toList()
        .forEach(CompletableFuture::join);
    assertEquals(List.of("P1 4", "P2 4"), List.of(cell("P1", "comment"), cell("P2", "comment")));
    assertThrows(InputException.class, () -> queue.decide(stale, Kind.REJECTED, "", "Cy"));
  }

  private void speakOf(String name) {
    StudyQueue own = StudyQueue.in(out()).orElseThrow();
    for (int round = 0; round < 5; round++) {
      own.decide(eye(own, name), Kind.COMMENT, name + " " + round, name);
      own.publish();
    }
  }

  @Test
  void whatAKilledReaderLeftLosesNoDecision() throws IOException {
    StudyQueue queue = study("P1");
    queue.decide(eye(queue, "P1"), Kind.ACCEPTED, "", "Ann");
    Path next =
        Files.createDirectories(out().resolve("P1/.retina-montage/files/decision-2.json/new"));
    Files.writeString(next.resolve("decision-2.json"), "{\"formatVersion\": 1, \"deci");
    Files.createFile(next.resolveSibling("lock"));
    Path aside = Files.createDirectories(out().resolve(".retina-montage/summary/old"));
    Files.move(out().resolve("summary.csv"), aside.resolve("summary.csv"));
    Files.writeString(aside.resolveSibling("journal"), "Retina Montage record 1\n");

    assertEquals(State.ACCEPTED, eye(StudyQueue.in(out()).orElseThrow(), "P1").signOff.state());
    assertEquals(
        State.REJECTED, queue.decide(eye(queue, "P1"), Kind.REJECTED, "", "Bo").signOff.state());
    assertTrue(text("P1/decision-1.json").contains("Ann"));
  }

  @Test
  void aDecisionOfVersionOneStandsAndOneThatCannotBeReadIsVoid() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve(".retina-montage/results")).resolve("record"),
        "Retina Montage record 1\n3 1 2\tcorrespondences.csv\n5 3 4\tmontage.tif\n7 5 6\treport.html\n");
    Files.copy(SAMPLE, folder.resolve("decision-1.json"));
    assertEquals(
        List.of(false, "rejected", "Grader 7", "2026-03-14T09:26:53Z", "0.2.0", ""),
        SignOff.read(folder, EyeStatus.DONE).cells());
    assertEquals(State.VOID, SignOff.read(folder, EyeStatus.FAILED).state());

    for (String later : List.of("", Files.readString(SAMPLE).replace(": 1,", ": 2,"))) {
      Files.writeString(folder.resolve("decision-2.json"), later);
      SignOff signOff = SignOff.read(folder, EyeStatus.DONE);
      assertEquals(State.VOID, signOff.state());
      assertTrue(signOff.sentence().contains("decision-2.json"), signOff.sentence());
    }
  }
}
