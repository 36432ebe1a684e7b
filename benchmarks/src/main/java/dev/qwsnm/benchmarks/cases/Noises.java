package dev.qwsnm.benchmarks.cases;

import java.util.Arrays;
import java.util.function.Function;

/** Draws the noise of a scene. */
record Noises(Sheet scene, Chance chance) {
  enum Kind implements Chance.Weighted {
    NONE(17, noises -> new Exposure(noises.scene, noises.scene)),
    WHITE(21, Noises::white),
    PHOTONS(16, Noises::photons),
    GRAIN(12, Noises::grain),
    SENSOR(11, noises -> new DrawnCamera(noises.chance).raw(noises.scene)),
    CAMERA(20, noises -> new DrawnCamera(noises.chance).processed(noises.scene)),
    UNEVEN(4, Noises::uneven),
    TONED(3, Noises::toned),
    MONOCHROME(
        2,
        noises ->
            Exposure.adding(noises.normal(noises.chance.between(1, 40)).channel(0), noises.scene));

    private final int weight;

    @SuppressWarnings("ImmutableEnumChecker") // It holds no state.
    private final Function<Noises, Exposure> drawing;

    Kind(int weight, Function<Noises, Exposure> drawing) {
      this.weight = weight;
      this.drawing = drawing;
    }

    @Override
    public int weight() {
      return weight;
    }
  }

  Exposure draw(Kind kind) {
    return kind.drawing.apply(this);
  }

  private Sheet normal(double sigma) {
    return scene.paint((x, y, c) -> sigma * chance.normal());
  }

  private Exposure white() {
    Sheet noise = normal(chance.between(0.7, 65));
    return Exposure.adding(
        chance.happens(0.12) ? withChroma(noise, chance.between(0.2, 4)) : noise, scene);
  }

  private static Sheet withChroma(Sheet noise, double ratio) {
    return noise.plus(ratio - 1, noise.plus(-1, noise.grey()));
  }

  /**
   * Counts, from a few at white to thousands. A multiplier gives each photon another height, and a
   * scanner's amplifier smears it along the row.
   */
  private Exposure photons() {
    double gain = chance.between(0.03, 40);
    double spread = chance.happens(0.35) ? chance.uniform(0.2, 0.8) : 0;
    double read = chance.happens(0.3) ? 0 : chance.between(0.2, 5);
    Sheet counts =
        scene.map(
            value -> {
              double count = chance.poisson(value / gain);
              return gain * Math.max(0, count + spread * Math.sqrt(count) * chance.normal());
            });
    Exposure shot = new Exposure(counts, scene);
    if (chance.happens(0.3)) {
      double across = chance.between(0.33, 1.3);
      double down = chance.happens(0.35) ? 0 : across;
      shot = shot.through(sheet -> sheet.softened(across, down));
    }
    double offset = chance.uniform(0, 5) * read;
    return new Exposure(shot.noisy().plus(1, normal(read)), shot.truth())
        .through(sheet -> sheet.map(value -> value + offset));
  }

  private Exposure grain() {
    Sheet fine =
        chance.happens(0.55) ? normal(1).channel(0) : withChroma(normal(1), chance.between(0.3, 2));
    Sheet soft = fine.softened(chance.between(0.4, 1.9));
    Sheet noise = chance.happens(0.2) ? soft.plus(chance.between(0.03, 0.3), normal(1)) : soft;
    return new Exposure(scene.plus(chance.between(1.5, 22) / noise.rootMeanSquare(), noise), scene);
  }

  /** The level follows a ramp, grows towards the corners, or is far lower in a margin. */
  private Exposure uneven() {
    double most = chance.between(8, 50);
    double least = most / chance.between(2, 20);
    int form = chance.below(3);
    double turn = chance.happens(0.6) ? chance.below(4) * Math.PI / 2 : chance.uniform(0, 7);
    double across = Math.cos(turn);
    double down = Math.sin(turn);
    double margin = chance.uniform(-0.45, -0.1);
    return Exposure.adding(
        scene.paint(
            (x, y, c) -> {
              double u = (double) x / scene.width() - 0.5;
              double v = (double) y / scene.height() - 0.5;
              double along = u * across + v * down;
              double share =
                  form == 0
                      ? along + 0.5
                      : form == 1 ? 2 * (u * u + v * v) : along < margin ? 0 : 1;
              return (least + (most - least) * Math.max(0, share)) * chance.normal();
            }),
        scene);
  }

  /** The level is a power of the brightness or of the darkness, as in speckle and film. */
  private Exposure toned() {
    double most = chance.between(6, 50);
    double power = chance.uniform(0.6, 1.3);
    boolean inShadows = chance.happens(0.5);
    return Exposure.adding(
        scene.map(
            value ->
                most
                    * (0.1 + Math.pow(inShadows ? 1 - value / 255 : value / 255, power))
                    * chance.normal()),
        scene);
  }

  /** Returns an offset for each row or each column. */
  Sheet stripes(double sigma) {
    double[] offsets = new double[Math.max(scene.width(), scene.height())];
    Arrays.setAll(offsets, line -> sigma * chance.normal());
    boolean rows = chance.happens(0.6);
    return Sheet.of(scene.width(), scene.height(), 1, (x, y, c) -> offsets[rows ? y : x]);
  }
}
