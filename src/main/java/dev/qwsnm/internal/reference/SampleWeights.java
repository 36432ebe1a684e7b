package dev.qwsnm.internal.reference;

import dev.qwsnm.internal.backend.Weighing;

/** The table of {@link Weighing}, row by row. */
final class SampleWeights {
  private SampleWeights() {}

  static void update(Planes slack, Planes fill, Planes measured, Planes predicted, Weighing rule) {
    for (int i = 0; i < slack.shape().samples(); i++) {
      if (slack.get(i) == Weighing.UNSEEN) {
        continue;
      }
      double y = measured.get(i);
      double p = predicted.get(i);
      boolean first = Double.isInfinite(rule.limit());
      if (y >= (float) rule.ceiling()) {
        slack.set(i, first || fill.get(i) > 0 || p > y ? 1 : 0);
        fill.set(i, Math.max(0, fill.get(i)));
      } else if (y <= (float) rule.floor()) {
        slack.set(i, fill.get(i) < 0 || p < y ? 1 : 0);
        fill.set(i, Math.min(0, fill.get(i)));
      } else {
        double spread = spread(rule, i);
        double excess = Math.max(0, Math.abs(p - y) / (spread * rule.limit()) - 1);
        double own = excess * excess / (1 + excess * excess);
        slack.set(i, spread <= 1 ? own : Math.sqrt(1 - (1 - own * own) / (spread * spread)));
        fill.set(i, slack.get(i) * (p - y));
      }
    }
  }

  private static double spread(Weighing rule, int sample) {
    return rule.spread() == null ? 1 : Planes.of(rule.spread()).get(sample);
  }
}
