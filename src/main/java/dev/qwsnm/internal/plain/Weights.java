package dev.qwsnm.internal.plain;

import dev.qwsnm.internal.backend.Weighing;
import dev.qwsnm.internal.backend.Workspace.Buffer;

/** The rule of a {@link Weighing}, on runs of samples. */
final class Weights {
  private final Weighing rule;
  private final float[] slack;
  private final float[] fill;

  Weights(Weighing rule, float[] slack, float[] fill) {
    this.rule = rule;
    this.slack = slack;
    this.fill = fill;
  }

  void update(float[] y, float[] predicted, int from, int to) {
    for (int i = from; i < to; i++) {
      if (slack[i] == Weighing.UNSEEN) {
        continue;
      }
      float misfit = predicted[i] - y[i];
      if (y[i] >= (float) rule.ceiling()) {
        clipped(i, 1, misfit > 0 || Double.isInfinite(rule.limit()));
      } else if (y[i] <= (float) rule.floor()) {
        clipped(i, -1, misfit < 0);
      } else {
        Buffer spread = rule.spread();
        slack[i] = slackOf(Math.abs(misfit), spread == null ? 1 : Samples.of(spread)[i]);
        fill[i] = slack[i] * misfit;
      }
    }
  }

  private void clipped(int i, int outwards, boolean predictedBeyond) {
    boolean filledBeyond = outwards * fill[i] > 0;
    slack[i] = filledBeyond || predictedBeyond ? 1 : 0;
    fill[i] = filledBeyond ? fill[i] : 0;
  }

  private float slackOf(float misfit, float spread) {
    float limit = spread * (float) rule.limit();
    float excess = misfit <= limit ? 0 : misfit / limit - 1;
    float s = 1 - 1 / (1 + excess * excess);
    return spread <= 1 ? s : (float) Math.sqrt(1 - (1 - s * s) / (spread * spread));
  }
}
