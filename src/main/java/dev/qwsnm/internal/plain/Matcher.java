package dev.qwsnm.internal.plain;

import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Opponent;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;

/**
 * Block matching for one worker. A key's window is copied out with its rows end to end, so that one
 * long loop adds an entry of the patch to the distances of all candidates.
 */
final class Matcher {
  private final float[] image;
  private final Shape shape;
  private final Search search;
  private final float[][] planes;
  private final float[] shifted;
  private final float[] distances;

  /** A distance's bits above a place in the window: ties go by position, and NaN comes last. */
  private final long[] candidates;

  Matcher(float[] image, KeyGrid grid) {
    this.image = image;
    shape = grid.shape();
    search = grid.search();
    int side = 2 * search.window() + search.patch();
    int area = Math.min(side, shape.width()) * Math.min(side, shape.height());
    planes = new float[search.planes(shape)][area];
    shifted = new float[area];
    distances = new float[area];
    candidates = new long[area];
  }

  /** Returns the displacements of the nearest patches, with the key's own first. */
  short[] match(int keyX, int keyY) {
    int left = Math.max(0, keyX - search.window());
    int top = Math.max(0, keyY - search.window());
    int width = Math.min(shape.width(), keyX + search.window() + search.patch()) - left;
    int height = Math.min(shape.height(), keyY + search.window() + search.patch()) - top;
    for (int y = 0; y < height; y++) {
      readRow((top + y) * shape.width() + left, y * width, width);
    }
    int key = (keyY - top) * width + keyX - left;
    measure(key, width, (height - search.patch() + 1) * width - search.patch() + 1);

    int count = 0;
    for (int y = 0; y <= height - search.patch(); y++) {
      for (int x = 0; x <= width - search.patch(); x++) {
        int dx = left + x - keyX;
        int dy = top + y - keyY;
        int at = y * width + x;
        float distance = distances[at] + (float) search.nearness() * (dx * dx + dy * dy);
        candidates[count++] = ((at == key ? -1L : Float.floatToIntBits(distance)) << 32) | at;
      }
    }
    sortLeast(search.group(), count);
    short[] members = new short[search.group()];
    for (int i = 0; i < members.length; i++) {
      int at = (int) candidates[i];
      members[i] = KeyGrid.displacement(left + at % width - keyX, top + at / width - keyY);
    }
    return members;
  }

  private void readRow(int pixel, int to, int width) {
    if (shape.channels() == 1) {
      System.arraycopy(image, pixel, planes[0], to, width);
      return;
    }
    float chroma = (float) search.chroma();
    for (int at = to, i = 3 * pixel; at < to + width; at++, i += 3) {
      planes[0][at] = Opponent.luma(image[i], image[i + 1], image[i + 2]);
      if (planes.length > 1) {
        planes[1][at] = chroma * Opponent.redGreen(image[i], image[i + 1]);
        planes[2][at] = chroma * Opponent.yellowBlue(image[i], image[i + 1], image[i + 2]);
      }
    }
  }

  private void measure(int key, int width, int places) {
    Arrays.fill(distances, 0);
    for (float[] plane : planes) {
      for (int entry = 0; entry < search.patch() * search.patch(); entry++) {
        // The JIT vectorises a loop only if all its arrays have the same index, hence the copy.
        int offset = entry / search.patch() * width + entry % search.patch();
        System.arraycopy(plane, offset, shifted, 0, places);
        addSquares(distances, shifted, shifted[key], places);
      }
    }
  }

  private static void addSquares(float[] sums, float[] values, float origin, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += (values[i] - origin) * (values[i] - origin);
    }
  }

  /** Brings the least candidates to the front by quickselect, and sorts them. */
  private void sortLeast(int wanted, int count) {
    int from = 0;
    int to = count;
    while (from < wanted && wanted < to) {
      swap((from + to) >>> 1, to - 1);
      long pivot = candidates[to - 1];
      int split = from;
      for (int i = from; i < to; i++) {
        swap(i, split);
        split += candidates[split] <= pivot ? 1 : 0;
      }
      if (split <= wanted) {
        from = split;
      } else {
        to = split - 1;
      }
    }
    Arrays.sort(candidates, 0, wanted);
  }

  private void swap(int i, int j) {
    long first = candidates[i];
    candidates[i] = candidates[j];
    candidates[j] = first;
  }
}
