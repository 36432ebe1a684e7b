package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Host;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.model.Trust;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Chooses the parts of a picture that a blur is read from, so that the cost does not grow with it.
 */
record Parts(Observation picture) {
  private static final int CANDIDATES_A_SIDE = 7;
  private static final int PROBES_A_SIDE = 24;
  private static final int STEP = 4;

  /** Returns the square with the strongest edges, as they show through a blur. */
  Region strongest(int side) {
    Region within = picture.frame();

    int width = Math.min(side, within.width());
    int height = Math.min(side, within.height());
    Region best = new Region(within.left(), within.top(), width, height);
    double most = -1;
    for (int i = 0; i < CANDIDATES_A_SIDE * CANDIDATES_A_SIDE; i++) {
      Region candidate =
          new Region(
              within.left()
                  + i % CANDIDATES_A_SIDE * (within.width() - width) / (CANDIDATES_A_SIDE - 1),
              within.top()
                  + i / CANDIDATES_A_SIDE * (within.height() - height) / (CANDIDATES_A_SIDE - 1),
              width,
              height);
      double texture = texture(candidate);
      if (texture > most) {
        most = texture;
        best = candidate;
      }
    }
    return best;
  }

  /** Edges must run both ways to show a kernel, so the two directions are multiplied. */
  private double texture(Region region) {
    int n = picture.shape().channels();
    int line = picture.shape().width() * n;
    float[] samples = picture.samples().samples();
    double across = 0;
    double down = 0;
    int usable = 0;
    for (int probe = 0; probe < PROBES_A_SIDE * PROBES_A_SIDE; probe++) {
      int x =
          region.left()
              + STEP
              + probe % PROBES_A_SIDE * (region.width() - 2 * STEP) / PROBES_A_SIDE;
      int y =
          region.top()
              + STEP
              + probe / PROBES_A_SIDE * (region.height() - 2 * STEP) / PROBES_A_SIDE;
      int at = y * line + x * n + n / 2;
      if (samples[at] < picture.trust().ceiling() && !picture.trust().unseen().get(at)) {
        across += Math.abs(samples[at + STEP * n] - samples[at - STEP * n]);
        down += Math.abs(samples[at + STEP * line] - samples[at - STEP * line]);
        usable++;
      }
    }
    return Math.sqrt(across * down) * Math.pow((double) usable / PROBES_A_SIDE / PROBES_A_SIDE, 4);
  }

  /**
   * Returns a region at a smaller size, as a picture of its own. A sample is clipped or unseen if
   * one of its own was.
   */
  Parts reduced(Region region, int factor) {
    Observation part = picture.part(region);
    int n = part.shape().channels();
    Raster small = new Raster(new Shape(region.width() / factor, region.height() / factor, n));
    float[] from = part.samples().samples();
    BitSet unseen = new BitSet();
    for (int i = 0; i < small.samples().length; i++) {
      int corner =
          (i / n / small.shape().width() * region.width() + i / n % small.shape().width())
                  * factor
                  * n
              + i % n;
      float highest = Float.NEGATIVE_INFINITY;
      for (int j = 0; j < factor * factor; j++) {
        int at = corner + (j / factor * region.width() + j % factor) * n;
        small.samples()[i] += from[at] / (factor * factor);
        highest = Math.max(highest, from[at]);
        unseen.set(i, unseen.get(i) || part.trust().unseen().get(at));
      }
      small.samples()[i] = highest >= part.trust().ceiling() ? highest : small.samples()[i];
    }
    Trust trust = part.trust();
    Scene scene =
        new Scene(
            small, part.scene().brightness(), new BitSet(), new BitSet(), part.scene().curve());
    return new Parts(
        new Observation(
            scene,
            small.all(),
            new Trust(unseen, trust.floor(), trust.ceiling(), true),
            part.operator(),
            NoiseModel.white(part.noise().fine() / Math.sqrt(factor)),
            part.skyFloor()));
  }

  Luma luma(Region region, ToneCurve light) {
    return Luma.of(
        picture.tile(region, 1 / (light.isNone() ? picture.scene().brightness().unit() : 1)),
        light);
  }

  /** Returns the noise of such a luma. Gradients hold the finest of it. */
  double noise(Region region, ToneCurve light) {
    double stored = picture.noise().fine() / Math.sqrt(picture.shape().channels());
    if (light.isNone()) {
      return stored / picture.scene().brightness().unit();
    }
    Raster part = picture.samples().cut(region, 1);
    float[] samples = part.samples();
    return stored
        * Math.sqrt(
            IntStream.iterate(0, i -> i < samples.length, i -> i + 31)
                .mapToDouble(i -> Math.pow(light.slope(samples[i]), 2))
                .average()
                .orElseThrow());
  }

  /** Returns a search for a kernel, with at most so long a side, in a part. */
  FreeKernel search(Region region, ToneCurve light, int most, Host host) {
    return new FreeKernel(host.backends(), luma(region, light), most, noise(region, light));
  }
}
