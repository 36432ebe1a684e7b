package dev.qwsnm.internal.cpu.match;

import dev.qwsnm.internal.backend.Opponent;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cpu.Crew;
import dev.qwsnm.internal.cpu.Scratch;
import dev.qwsnm.internal.cpu.loops.Arena;

/** An image as the weighted opponent planes that matching compares, as [row][plane][column]. */
public final class MatchPlanes {
  private final int width;
  private final int count;
  private final int margin;
  private final float[] values;

  public MatchPlanes(float[] image, Shape shape, Search search, Crew crew, Scratch scratch) {
    width = shape.width();
    count = search.planes(shape);
    // A search window's vectors run past the ends of a row; the lanes outside it are discarded.
    margin = search.window() + Arena.LINE;
    values = scratch.wide(shape.pixels() * count + 2 * margin);
    if (shape.channels() == 1) {
      System.arraycopy(image, 0, values, margin, shape.pixels());
    } else {
      float chroma = (float) search.chroma();
      crew.workers()
          .forEach(
              shape.height(),
              (worker, y) -> {
                splitLuma(image, y);
                if (count > 1) {
                  splitChroma(image, y, chroma);
                }
              });
    }
  }

  private void splitLuma(float[] rgb, int y) {
    for (int x = 0, i = 3 * y * width, to = at(0, y); x < width; x++, i += 3) {
      values[to + x] = Opponent.luma(rgb[i], rgb[i + 1], rgb[i + 2]);
    }
  }

  private void splitChroma(float[] rgb, int y, float chroma) {
    for (int x = 0, i = 3 * y * width, to = at(width, y); x < width; x++, i += 3) {
      values[to + x] = chroma * Opponent.redGreen(rgb[i], rgb[i + 1]);
      values[to + width + x] = chroma * Opponent.yellowBlue(rgb[i], rgb[i + 1], rgb[i + 2]);
    }
  }

  float[] values() {
    return values;
  }

  int count() {
    return count;
  }

  /** Returns the index of a pixel in the first plane; the next plane is one width further. */
  int at(int x, int y) {
    return margin + y * count * width + x;
  }
}
