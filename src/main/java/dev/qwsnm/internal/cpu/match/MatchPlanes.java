package dev.qwsnm.internal.cpu.match;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Opponent;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cpu.Crew;
import dev.qwsnm.internal.cpu.Scratch;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import dev.qwsnm.internal.cpu.loops.PatchColumns;

/** An image as the weighted opponent planes that matching compares, as [row][plane][column]. */
public final class MatchPlanes {
  private final int width;
  private final int stride;
  private final PatchColumns patches;
  private final float[] values;

  public MatchPlanes(float[] image, Shape shape, Search search, Crew crew, Scratch scratch) {
    width = shape.width();
    int count = search.planes(shape);
    // An odd number of cache lines spreads a window's rows over the whole cache.
    stride =
        count * width < 4 * Arena.LINE
            ? count * width
            : (Multiples.parts(count * width, Arena.LINE) | 1) * Arena.LINE;
    // A window's vectors run past its last row and column; the lanes outside it are discarded.
    values = scratch.wide((shape.height() + InnerLoops.ROW_BLOCK) * stride + Arena.LINE);
    patches = PatchColumns.of(values, count, width, stride, search.patch());
    if (shape.channels() == 1) {
      crew.workers()
          .forEach(
              shape.height(),
              (worker, y) -> System.arraycopy(image, y * width, values, at(0, y), width));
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

  PatchColumns patches() {
    return patches;
  }

  /** Returns the index of a pixel in the first plane; the next plane is one width further. */
  int at(int x, int y) {
    return y * stride + x;
  }
}
