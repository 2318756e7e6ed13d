package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import retinamontage.core.InputException;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;

class ImageStitcherTest {
  private static final List<String> FILES = List.of("top", "center", "left", "right");
  private static final MontageSettings QUICK = MontageSettings.defaults().withCoordinatesOnly(true);

  /** Fields that would all join, but for the eyes that their headers name. */
  private static MontageResult stitch(String eyes, MontageSettings settings) {
    List<ImageInput> inputs = new ArrayList<>();
    for (int i = 0; i < eyes.length(); i++) {
      ImagePlus image = new ImagePlus("test-images/" + FILES.get(i) + ".jpg");
      image.setProperty("Info", "0020,0062  Image Laterality: " + eyes.charAt(i) + "\n");
      inputs.add(ImageInput.of(image));
    }
    return ImageStitcher.stitch(inputs, settings, Output.NONE, Progress.NONE);
  }

  @Test
  void theEyeWithFewerFieldsIsLeftOut() {
    MontageResult result = stitch("RLL", QUICK);
    assertEquals(Set.of("top.jpg"), result.leftOut().keySet());
    assertTrue(result.leftOut().toString().contains("shows the right eye"));
  }

  @Test
  void aLeftAndARightEyeNeverJoin() {
    assertThrows(NoMatchException.class, () -> stitch("LR", QUICK));
  }

  @Test
  void theReferenceSettlesATie() {
    assertThrows(InputException.class, () -> stitch("RRLL", QUICK));
    assertEquals(
        List.of("top.jpg", "center.jpg"),
        stitch("RRLL", QUICK.withReference("top.jpg")).mapper().names());
  }
}
