package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Gst;
import org.jspecify.annotations.Nullable;

/**
 * The factor δ/u by which a singular value shrinks. Its formula takes 15 powers, so it is tabulated
 * against floor/eigenvalue, in which it is smooth.
 */
final class GainTable {
  static final int STEPS = 1024;

  private static volatile @Nullable GainTable latest;

  private final double p;
  private final double cutoff;
  private final float[] gains = new float[STEPS + 2];

  private GainTable(double p) {
    this.p = p;
    cutoff = Gst.cutoff(p);
    gains[0] = 1;
    for (int i = 1; i < gains.length; i++) {
      double u = cutoff * Math.sqrt((double) STEPS / Math.min(i, STEPS));
      gains[i] = (float) (Gst.shrink(u, p) / u);
    }
  }

  static GainTable of(double p) {
    GainTable table = latest;
    if (table == null || table.p != p) {
      table = new GainTable(p);
      latest = table;
    }
    return table;
  }

  /** Returns the eigenvalue of the Gram matrix below which nothing is kept, in units of τ². */
  double floor() {
    return cutoff * cutoff;
  }

  Memory copyTo(MemoryPool pool) {
    return pool.take(gains.length).put(gains);
  }
}
