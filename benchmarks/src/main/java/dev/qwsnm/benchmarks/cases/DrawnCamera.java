package dev.qwsnm.benchmarks.cases;

/** A camera with random settings: a Bayer sensor, and the steps from its counts to a picture. */
final class DrawnCamera {
  private final Chance chance;

  /** Whether green follows edges, and how far red and blue follow green's detail. */
  private final boolean directed;

  private final double guided;

  /** The tone curve is a square root from this light on, and straight below it. */
  private final double toe;

  DrawnCamera(Chance chance) {
    this.chance = chance;
    directed = chance.happens(0.6);
    guided = chance.happens(0.4) ? 0 : 1;
    toe = chance.between(1e-5, 2e-2);
  }

  /** Returns a picture that was only demosaiced and given its tone curve. */
  Exposure raw(Sheet scene) {
    return developed(
        scene, chance.between(1e-4, 1.5e-2), chance.happens(0.6) ? 1 : chance.uniform(1, 1.8));
  }

  /**
   * Returns one whose noise was also smoothed, most in chroma and away from edges, and sharpened.
   */
  Exposure processed(Sheet scene) {
    Sheet soft = chance.happens(0.6) ? scene.softened(chance.between(0.5, 1.6)) : scene;
    Exposure shot = developed(soft, chance.between(2e-4, 2e-2), chance.uniform(1, 2));
    Sheet noise = shot.noise();
    Sheet luma = noise.grey();
    Sheet chroma = noise.plus(-1, luma);
    Sheet blotches = smoothed(chroma, chance.between(0.8, 3.5), chance.between(0.01, 0.25));
    Sheet grain = smoothed(luma, chance.between(0.4, 1.3), chance.between(0.03, 0.7));
    if (chance.happens(0.35)) {
      // Coring takes the weak noise, and leaves its peaks as specks.
      double core = chance.uniform(0.3, 1.5) * grain.rootMeanSquare() + 1e-6;
      grain = grain.map(value -> value * Math.abs(value) / (Math.abs(value) + core));
    }
    if (chance.happens(0.4)) {
      Sheet detail = shot.truth().grey();
      Sheet edges = detail.plus(-1, detail.softened(1.2)).map(Math::abs).softened(1.2);
      double half = chance.between(2, 10);
      grain =
          grain.plus(
              1, luma.plus(-1, grain).with(edges, (lost, edge) -> lost * edge / (edge + half)));
    }
    double radius = chance.between(0.6, 1.6);
    double amount = Math.max(0, chance.uniform(-0.6, 1.6));
    return new Exposure(
            shot.truth().plus(1, grain).plus(chance.between(0.3, 1.2), blotches), shot.truth())
        .through(sheet -> sheet.plus(amount, sheet.grey().plus(-1, sheet.grey().softened(radius))));
  }

  /** Keeps a share of the noise that is finer than a Gaussian. Most cameras work on two sizes. */
  private Sheet smoothed(Sheet noise, double sigma, double kept) {
    Sheet soft = noise.softened(sigma);
    Sheet result = soft.plus(kept, noise.plus(-1, soft));
    double coarseKept = chance.uniform(0.3, 1.3);
    return coarseKept < 1
        ? result.plus(
            coarseKept - 1, result.plus(-1, result.softened(sigma * chance.between(2, 5))))
        : result;
  }

  /**
   * @param gain the light of one photon, where white is 1
   * @param saturation how far the colour matrix spreads the sensor's dull colours, and their noise
   */
  private Exposure developed(Sheet scene, double gain, double saturation) {
    Sheet light = saturated(scene.map(this::light), 1 / saturation);
    double balance = chance.happens(0.4) ? 1 : chance.uniform(1, 2.2);
    double read = gain * chance.between(0.5, 5);
    Sheet mosaic =
        Sheet.of(scene.width(), scene.height(), 1, (x, y, c) -> light.at(x, y, x % 2 + y % 2));
    Sheet counts =
        mosaic.paint(
            (x, y, c) -> {
              double boost = (x + y) % 2 == 1 ? 1 : balance;
              return boost
                  * (gain * chance.poisson(mosaic.at(x, y, 0) / gain / boost)
                      + read * chance.normal());
            });
    return new Exposure(counts, mosaic)
        .through(sensor -> saturated(demosaiced(sensor), saturation).map(this::stored));
  }

  private static Sheet saturated(Sheet sheet, double factor) {
    double own = (1 + 2 * factor) / 3;
    double other = (1 - factor) / 3;
    return sheet.mixed(
        new double[] {own, other, other},
        new double[] {other, own, other},
        new double[] {other, other, own});
  }

  private double light(double stored) {
    double root = Math.sqrt(toe) + stored / 255 * (Math.sqrt(1 + toe) - Math.sqrt(toe));
    return root * root - toe;
  }

  private double stored(double light) {
    return 255
        * (Math.sqrt(Math.max(0, light) + toe) - Math.sqrt(toe))
        / (Math.sqrt(1 + toe) - Math.sqrt(toe));
  }

  private Sheet demosaiced(Sheet mosaic) {
    Sheet green =
        mosaic.paint((x, y, c) -> (x + y) % 2 == 1 ? mosaic.at(x, y, 0) : green(mosaic, x, y));
    Sheet rest = mosaic.plus(-guided, green);
    return Sheet.stacked(
        spread(rest, 0).plus(guided, green), green, spread(rest, 1).plus(guided, green));
  }

  private double green(Sheet mosaic, int x, int y) {
    float left = mosaic.near(x - 1, y, 0);
    float right = mosaic.near(x + 1, y, 0);
    float up = mosaic.near(x, y - 1, 0);
    float down = mosaic.near(x, y + 1, 0);
    double across = !directed ? 0.5 : Math.abs(left - right) < Math.abs(up - down) ? 1 : 0;
    return (across * (left + right) + (1 - across) * (up + down)) / 2;
  }

  /** Interpolates the samples whose column and row both have a parity. */
  private static Sheet spread(Sheet mosaic, int parity) {
    return mosaic.paint(
        (x, y, c) -> {
          int u = (x + parity) & 1;
          int v = (y + parity) & 1;
          return (mosaic.near(x - u, y - v, 0)
                  + mosaic.near(x + u, y - v, 0)
                  + mosaic.near(x - u, y + v, 0)
                  + mosaic.near(x + u, y + v, 0))
              / 4;
        });
  }
}
