package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.backend.Gst;

/**
 * The factor δ/u by which a singular value shrinks. Its formula takes 15 powers, so it is tabulated
 * against floor/eigenvalue, in which it is smooth.
 */
final class GainTable {
  private static final int STEPS = 2048;

  private static volatile GainTable latest = new GainTable(1);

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
    if (table.p != p) {
      table = new GainTable(p);
      latest = table;
    }
    return table;
  }

  /** Returns the eigenvalue of the Gram matrix below which nothing is kept, given τ². */
  float floor(double tauSquared) {
    return (float) (cutoff * cutoff * tauSquared);
  }

  float gain(float eigenvalue, float floor) {
    float position = STEPS * (eigenvalue > floor ? floor / eigenvalue : 1);
    int below = (int) position;
    return gains[below] + (position - below) * (gains[below + 1] - gains[below]);
  }
}
