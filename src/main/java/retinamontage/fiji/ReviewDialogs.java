package retinamontage.fiji;

import ij.io.OpenDialog;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JOptionPane;

/** The review window's questions, messages and file choosers. */
final class ReviewDialogs {
  private final JFrame owner;

  ReviewDialogs(JFrame owner) {
    this.owner = owner;
  }

  /** Paragraphs to stand before a question. */
  static String joined(List<String> paragraphs) {
    return paragraphs.stream()
        .map(text -> Windows.wrapped(text) + "\n\n")
        .collect(Collectors.joining());
  }

  /** The index of the answer, of which Enter gives the first; negative after Esc. */
  int ask(String question, String... answers) {
    return JOptionPane.showOptionDialog(
        owner,
        question,
        owner.getTitle(),
        JOptionPane.DEFAULT_OPTION,
        JOptionPane.QUESTION_MESSAGE,
        null,
        answers,
        answers[0]);
  }

  /** A line of text; empty after Esc. */
  Optional<String> askText(String question, String suggestion) {
    return Optional.ofNullable(
            JOptionPane.showInputDialog(
                owner,
                Windows.wrapped(question),
                owner.getTitle(),
                JOptionPane.PLAIN_MESSAGE,
                null,
                null,
                suggestion))
        .map(text -> text.toString().trim());
  }

  /** A message of one of the types of {@link JOptionPane}. */
  void tell(String message, int type) {
    JOptionPane.showMessageDialog(owner, Windows.wrapped(message), RetinaCommand.TITLE, type);
  }

  /** A file or a folder, by the mode and the type of {@link JFileChooser}. */
  Optional<Path> choose(String title, Optional<Path> start, int selectionMode, int type) {
    JFileChooser chooser =
        new JFileChooser(start.map(Path::toString).orElseGet(OpenDialog::getDefaultDirectory));
    chooser.setDialogTitle(title);
    chooser.setFileSelectionMode(selectionMode);
    chooser.setDialogType(type);
    return chooser.showDialog(owner, null) == JFileChooser.APPROVE_OPTION
        ? CommonInputs.path(chooser.getSelectedFile())
        : Optional.empty();
  }
}
