package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Workers;
import java.util.List;
import java.util.stream.Stream;

/**
 * Undoes the bias of noise that a file's range has cut off. Near black, a denoiser finds the mean
 * of max(0, x + noise), which lies above x; near white it is the reverse.
 *
 * <p>An end of the range counts as clipping only if about as many samples lie on it as the noise
 * would put there.
 *
 * @param lowest the least noisy sample
 * @param highest the greatest noisy sample
 * @param sigma the white noise
 */
record Clipping(float lowest, float highest, double sigma) {
  /** Beyond this many σ from an end, the bias is under σ/2000. */
  private static final int REACH = 3;

  private static final int STEPS_PER_SIGMA = 1024;
  private static final int STEPS = REACH * STEPS_PER_SIGMA;

  /** The mean that clipped noise has on the end itself, σ/√(2π). */
  private static final int NOISE_ALONE = (int) Math.ceil(STEPS_PER_SIGMA / Math.sqrt(2 * Math.PI));

  /** An estimate this much nearer to an end has no noise. */
  private static final int LEAST_STEPS = STEPS_PER_SIGMA / 4;

  private static final int LEAST_EXPECTED = 50;
  private static final double LEAST_AGREEMENT = 0.7;

  /** Samples are taken in runs, and a large image is judged from about so many of those. */
  private static final int RUN = 509;

  private static final int JUDGED_RUNS = 2000;
  private static final int SPAN = 1 << 12;

  /** For each mean, in steps from the end: its bias in σ, and the share that is clipped. */
  private static final float[] BIASES = new float[STEPS + 1];

  private static final float[] SHARES = new float[STEPS + 1];

  static {
    // With Φ the normal distribution, the mean is the integral of Φ, and the share is 1 − Φ.
    double dx = 1e-3;
    double below = 0.5;
    double mean = 1 / Math.sqrt(2 * Math.PI);
    double x = 0;
    for (int step = 0; step < STEPS; step++) {
      double upper = (step + 1.0) / STEPS_PER_SIGMA;
      for (; mean < upper; x += dx) {
        mean += below * dx;
        below += Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI) * dx;
      }
      BIASES[step] = (float) (mean - x);
      SHARES[step] = (float) (1 - below);
    }
  }

  /** Corrects a denoised image in place, given the noisy one. */
  void undo(float[] denoised, float[] noisy, Workers workers) {
    // In a narrower range, the two ends would clip the same pixels.
    if (!(highest - lowest > 2 * sigma)) {
      return;
    }
    List<End> clipping =
        Stream.of(new End(lowest, (float) sigma), new End(highest, (float) -sigma))
            .filter(end -> end.clips(denoised, noisy))
            .toList();
    if (clipping.isEmpty()) {
      return;
    }
    workers.forEach(
        Multiples.parts(denoised.length, SPAN),
        (worker, index) ->
            correct(
                clipping,
                denoised,
                index * SPAN,
                (int) Math.min(denoised.length, (index + 1L) * SPAN)));
  }

  private static void correct(List<End> ends, float[] denoised, int from, int to) {
    for (End end : ends) {
      end.correct(denoised, from, to);
    }
  }

  /** An end of the range, with σ signed so that it points inwards. */
  private record End(float value, float sigma) {
    boolean clips(float[] denoised, float[] noisy) {
      int stride = RUN * Math.max(1, noisy.length / RUN / JUDGED_RUNS);
      double[] expectedAndFound = new double[2];
      for (long from = 0; from < noisy.length; from += stride) {
        count(
            denoised,
            noisy,
            (int) from,
            (int) Math.min(noisy.length, from + RUN),
            expectedAndFound);
      }
      return expectedAndFound[0] > LEAST_EXPECTED
          && expectedAndFound[1] > LEAST_AGREEMENT * expectedAndFound[0];
    }

    private void count(float[] denoised, float[] noisy, int from, int to, double[] totals) {
      float scale = STEPS_PER_SIGMA / sigma;
      for (int i = from; i < to; i++) {
        int step = (int) ((denoised[i] - value) * scale);
        if (step < STEPS && step >= LEAST_STEPS) {
          totals[0] += SHARES[step];
          totals[1] += noisy[i] == value ? 1 : 0;
        }
      }
    }

    /** The table ends in a bias of zero, so the loop needs no branch that is hard to predict. */
    void correct(float[] samples, int from, int to) {
      float scale = STEPS_PER_SIGMA / sigma;
      for (int i = from; i < to; i++) {
        int step = Math.min(STEPS, (int) ((samples[i] - value) * scale));
        samples[i] = step < NOISE_ALONE ? value : samples[i] - sigma * BIASES[step];
      }
    }
  }
}
