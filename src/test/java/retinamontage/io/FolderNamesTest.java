package retinamontage.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderNamesTest {
  private static final FolderNames FOLDERS =
      new FolderNames(
          List.of(
              Path.of("/data/Erika/a.jpg"),
              Path.of("/data/Erika Muster (1+1)/scans"),
              Path.of("A/../Muster/b.jpg")));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /data/Erika/a.jpg is empty.                 | a.jpg is empty.
          See /data/Erika Muster (1+1)/scans/7.png.   | See scans/7.png.
          /data/Erika Muster (1+1) cannot be listed.  | [folder] cannot be listed.
          It could not be written to /data/Erika.     | It could not be written to [folder].
          Both A/../Muster/b.csv and A/../Muster/b.txt | Both b.csv and b.txt
          A montage needs 2 mm/px, or N/A/none.       | A montage needs 2 mm/px, or N/A/none.
          """)
  void aFileKeepsItsNameAndASentenceItsWords(String shown, String stored) {
    assertEquals(
        stored.replace('/', File.separatorChar),
        FOLDERS.removedFrom(shown.replace('/', File.separatorChar)));
  }
}
