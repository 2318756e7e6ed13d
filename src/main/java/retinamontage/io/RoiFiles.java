package retinamontage.io;

import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import retinamontage.core.InputException;

/** Reads ImageJ's ROI files. */
public final class RoiFiles {
  private RoiFiles() {}

  /** The ROIs of every shape in the file. */
  public static List<Roi> read(Path file) {
    try {
      return Collections.singletonList(new RoiDecoder(file.toString()).getRoi());
    } catch (IOException e) {
      throw new InputException(file + " is not a readable ROI file. Save it again.", e);
    }
  }
}
