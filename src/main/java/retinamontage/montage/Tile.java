package retinamontage.montage;

import java.util.ArrayList;
import java.util.List;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;

/** A box of the canvas that one thread renders, cell by cell. */
final class Tile {
  private final PixelBox box;
  private final int cellPx;
  private final List<Contribution.Reader> readers = new ArrayList<>();
  private final boolean showsValues;
  private final CellPixels pixels;
  private final Mixer mixer;

  /** For each reader, its cell at the present place, or -1. */
  private final int[] cells;

  Tile(PixelBox box, int cellPx, List<Contribution.Reader> all, Mixer.Rule rule, int channels) {
    this.box = box;
    this.cellPx = cellPx;
    for (Contribution.Reader reader : all) {
      if (reader.part.layer.box.intersection(box).area() > 0) {
        readers.add(reader);
      }
    }
    showsValues = rule != Mixer.Rule.SOURCE;
    int maxSize = Math.min(cellPx, box.width) * Math.min(cellPx, box.height);
    pixels = new CellPixels(cellPx, maxSize, channels);
    mixer = new Mixer(rule, maxSize, showsValues ? channels : 1);
    cells = new int[readers.size()];
  }

  /** Stores it in a picture of a larger box. */
  void paint(Picture target, PixelBox ofTarget) {
    for (int row = box.top / cellPx; row * cellPx < box.bottom(); row++) {
      for (int column = box.left / cellPx; column * cellPx < box.right(); column++) {
        paintCell(column, row, target, ofTarget);
      }
    }
  }

  private void paintCell(int column, int row, Picture target, PixelBox ofTarget) {
    int count = 0;
    int last = 0;
    for (int i = 0; i < cells.length; i++) {
      cells[i] = readers.get(i).part.weightedCell(column, row);
      if (cells[i] >= 0) {
        count++;
        last = i;
      }
    }
    if (count > 0) {
      PixelBox part = new PixelBox(column * cellPx, row * cellPx, cellPx, cellPx).intersection(box);
      pixels.moveTo(part);
      float[][] values =
          count == 1 && showsValues && readers.get(last).part.fills(cells[last])
              ? alone(last)
              : mixed();
      PixelBox inTarget =
          new PixelBox(part.left - ofTarget.left, part.top - ofTarget.top, part.width, part.height);
      for (int channel = 0; channel < values.length; channel++) {
        target.set(channel, inTarget, values[channel]);
      }
    }
  }

  private float[][] alone(int reader) {
    readers.get(reader).read(cells[reader], pixels);
    return pixels.values;
  }

  private float[][] mixed() {
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] >= 0) {
        readers.get(i).addTo(mixer, cells[i], pixels);
      }
    }
    return mixer.finish();
  }
}
