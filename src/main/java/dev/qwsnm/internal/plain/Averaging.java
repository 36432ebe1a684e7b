package dev.qwsnm.internal.plain;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;

/**
 * The weighted average of the filtered patches. Groups are filtered in batches and then added in
 * their own order, so that the rounding does not depend on the threads.
 */
record Averaging(PlainGroups groups, Layout layout, Workers workers, Progress progress) {
  private static final int BATCH_SAMPLES = 1 << 18;

  /** Restores the group whose patches have these top-left pixels. */
  @FunctionalInterface
  interface Filter {
    Filtered apply(Patches patches, int[] corners);
  }

  /** A restored group, and how much it counts. */
  static final class Filtered {
    private final int[] corners;
    private final float[][] rows;
    private final float weight;

    Filtered(int[] corners, float[][] rows, float weight) {
      this.corners = corners;
      this.rows = rows;
      this.weight = weight;
    }
  }

  void run(float[] out, Filter filter) {
    Shape shape = groups.shape();
    int depth = layout == Layout.PER_CHANNEL ? 1 : shape.channels();
    for (int channel = 0; channel < shape.channels(); channel += depth) {
      Patches patches = new Patches(shape, groups.search().patch(), layout, channel);
      float[] sums = sum(filter, patches, depth, progress.part(channel, shape.channels() / depth));
      for (int pixel = 0, at = 0; pixel < shape.pixels(); pixel++, at += depth + 1) {
        for (int c = 0; c < depth; c++) {
          out[pixel * shape.channels() + channel + c] = sums[at + c] / sums[at + depth];
        }
      }
    }
  }

  /** Returns each pixel's {@code depth} weighted sums, followed by the sum of its weights. */
  private float[] sum(Filter filter, Patches patches, int depth, Progress part) {
    float[] sums = new float[Math.multiplyExact(groups.shape().pixels(), depth + 1)];
    int[] keys = groups.keys().toArray();
    int size =
        Math.max(workers.count(), BATCH_SAMPLES / patches.entries() / groups.search().group());
    for (int start = 0; start < keys.length; start += size) {
      int first = start;
      Filtered[] batch = new Filtered[Math.min(size, keys.length - first)];
      workers.forEach(
          batch.length,
          share -> part.reached((first + share * batch.length) / keys.length),
          (worker, i) -> batch[i] = filter.apply(patches, groups.corners(keys[first + i])));
      for (Filtered group : batch) {
        add(sums, group, depth);
      }
    }
    return sums;
  }

  private void add(float[] sums, Filtered group, int depth) {
    Search search = groups.search();
    for (int pixel = 0; pixel < search.patch() * search.patch(); pixel++) {
      int x = pixel % search.patch();
      int y = pixel / search.patch();
      int offset = y * groups.shape().width() + x;
      float weight = (float) (group.weight * search.taperAt(x) * search.taperAt(y));
      for (int member = 0; member < group.corners.length; member++) {
        int at = (group.corners[member] + offset) * (depth + 1);
        for (int c = 0; c < depth; c++) {
          sums[at + c] += weight * group.rows[member][pixel * depth + c];
        }
        sums[at + depth] += weight;
      }
    }
  }
}
