package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Weighing;
import org.jspecify.annotations.Nullable;

/** The rule of a {@link Weighing}, on runs of samples. */
final class Weights {
  private final float floor;
  private final float ceiling;
  private final float limit;
  private final float @Nullable [] spread;

  Weights(Weighing rule) {
    floor = (float) rule.floor();
    ceiling = (float) rule.ceiling();
    limit = (float) rule.limit();
    spread = rule.spread() == null ? null : Samples.of(rule.spread());
  }

  void update(float[] slack, float[] fill, float[] y, float[] predicted, int from, int to) {
    for (int i = nextChange(slack, y, predicted, from, to);
        i < to;
        i = nextChange(slack, y, predicted, i + 1, to)) {
      if (slack[i] == Weighing.UNSEEN) {
        continue;
      }
      float misfit = predicted[i] - y[i];
      if (y[i] >= ceiling || y[i] <= floor) {
        float outwards = y[i] >= ceiling ? 1 : -1;
        boolean beyond = outwards * fill[i] > 0;
        slack[i] =
            beyond || outwards * misfit > 0 || (outwards > 0 && Float.isInfinite(limit)) ? 1 : 0;
        fill[i] = beyond ? fill[i] : 0;
      } else {
        slack[i] =
            spread == null
                ? slackOf(Math.abs(misfit), limit)
                : slackOf(Math.abs(misfit), limit, spread[i]);
        fill[i] = slack[i] * misfit;
      }
    }
  }

  /** Passes over the samples that had their full weight and keep it, which are nearly all. */
  private int nextChange(float[] slack, float[] y, float[] predicted, int from, int to) {
    for (int i = from; spread == null && i < to; i++) {
      if (slack[i] != 0
          || y[i] >= ceiling
          || y[i] <= floor
          || Math.abs(predicted[i] - y[i]) > limit) {
        return i;
      }
    }
    return spread == null ? to : from;
  }

  private static float slackOf(float misfit, float limit) {
    if (misfit <= limit) {
      return 0;
    }
    float excess = misfit / limit - 1;
    return 1 - 1 / (1 + excess * excess);
  }

  private static float slackOf(float misfit, float limit, float spread) {
    float slack = slackOf(misfit, spread * limit);
    return spread <= 1 ? slack : (float) Math.sqrt(1 - (1 - slack * slack) / (spread * spread));
  }
}
