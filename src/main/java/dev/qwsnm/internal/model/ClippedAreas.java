package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Psf;

/**
 * What a picture has at its ceiling. A lone sample is no area, but a thin trail is.
 *
 * @param any whether there is such an area
 * @param lights whether the picture falls from them faster than from a white surface, so that the
 *     scene is far above white there
 */
public record ClippedAreas(boolean any, boolean lights) {
  /**
   * A sample is in a light if those a kernel's deviation away average under this share of white.
   */
  private static final double FALLEN = 0.8;

  private static final double LEAST_SHARE = 0.1;

  public static ClippedAreas of(Observation y, Psf psf) {
    float[] samples = y.samples().samples();
    double ceiling = y.trust().ceiling();
    int across = y.shape().channels();
    int down = y.shape().width() * across;
    int reach = 1 + (int) psf.deviation();
    long clipped = 0;
    long fallen = 0;
    for (int i = 0; Double.isFinite(ceiling) && i + down + across < samples.length; i++) {
      if (samples[i] >= ceiling
          && Math.max(
                  Math.max(samples[i + across], samples[i + down - across]),
                  Math.max(samples[i + down], samples[i + down + across]))
              >= ceiling
          && !y.trust().unseen().get(i)) {
        double sum = -samples[i];
        for (int near = 0; near < 9; near++) {
          int at = i + reach * ((near % 3 - 1) * across + (near / 3 - 1) * down);
          sum += samples[at >= 0 && at < samples.length ? at : i];
        }
        clipped++;
        fallen += sum / 8 < FALLEN * ceiling ? 1 : 0;
      }
    }
    return new ClippedAreas(clipped > 0, fallen > LEAST_SHARE * clipped);
  }
}
