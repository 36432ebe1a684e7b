package dev.qwsnm.benchmarks.cases;

import dev.qwsnm.Kernel;
import java.util.Arrays;

/** Draws kernels, and blurs that no one kernel describes. */
record Blurs(Chance chance) {
  private static final int PATH_STEPS = 400;
  private static final int POSES = 25;

  /** A hand's path, with smooth turns, a few jerks and an uneven pace, through a soft lens. */
  Kernel shake() {
    double length = chance.between(6, 34);
    double bending = chance.between(0.002, 0.05);
    double unevenness = chance.uniform(0, 0.12);
    double[][] path = new double[2][PATH_STEPS];
    double heading = chance.uniform(0, 2 * Math.PI);
    double turn = 0;
    double pace = 0;
    double travelled = 0;
    for (int i = 1; i < PATH_STEPS; i++) {
      turn = 0.96 * turn + 0.2 * bending * chance.normal();
      pace = 0.99 * pace + unevenness * chance.normal();
      heading += turn + (chance.happens(0.3 / PATH_STEPS) ? chance.uniform(-2, 2) : 0);
      travelled += Math.exp(pace);
      path[0][i] = path[0][i - 1] + Math.exp(pace) * Math.cos(heading);
      path[1][i] = path[1][i - 1] + Math.exp(pace) * Math.sin(heading);
    }
    double scale = length / travelled;
    for (double[] axis : path) {
      double mean = Arrays.stream(axis).sum() / PATH_STEPS;
      Arrays.setAll(axis, i -> scale * (axis[i] - mean));
    }
    return traced(path[0], path[1], chance.uniform(0.35, 0.75));
  }

  private static Kernel traced(double[] across, double[] down, double softness) {
    int left = 2 + (int) Arrays.stream(across).map(Math::abs).max().orElseThrow();
    int top = 2 + (int) Arrays.stream(down).map(Math::abs).max().orElseThrow();
    int width = 2 * left + 1;
    double[] weights = new double[width * (2 * top + 1)];
    for (int i = 0; i < across.length; i++) {
      for (int tap = 0; tap < 25; tap++) {
        int x = (int) across[i] + tap % 5 - 2;
        int y = (int) down[i] + tap / 5 - 2;
        double distance = Math.hypot(x - across[i], y - down[i]) / softness;
        weights[(y + top) * width + x + left] += Math.exp(-distance * distance / 2);
      }
    }
    return Kernel.of(width, 2 * top + 1, weights);
  }

  Kernel defocus() {
    return Kernel.disk(chance.between(2, 8));
  }

  Kernel softness() {
    return Kernel.gaussian(chance.between(0.9, 2.4));
  }

  /** The camera turns about its axis while it drifts. */
  Sheet turned(Sheet scene) {
    double angle = Math.toRadians(chance.between(1, 4));
    double across = 4 * chance.normal();
    double down = 4 * chance.normal();
    return scene.paint(
        (x, y, c) -> {
          double sum = 0;
          for (int pose = 0; pose < POSES; pose++) {
            double t = pose / (POSES - 1.0) - 0.5;
            sum +=
                scene.between(
                    x + t * (across - angle * (y - scene.height() / 2.0)),
                    y + t * (down + angle * (x - scene.width() / 2.0)),
                    c);
          }
          return sum / POSES;
        });
  }

  /** Either a subject or what lies around it is out of focus, or moves. */
  Sheet partly(Sheet scene, Kernel kernel) {
    Sheet blurred = scene.convolved(kernel);
    double x0 = scene.width() * chance.uniform(0.3, 0.7);
    double y0 = scene.height() * chance.uniform(0.3, 0.7);
    double across = scene.width() * chance.between(0.18, 0.4);
    double down = scene.height() * chance.between(0.25, 0.6);
    boolean inverted = chance.happens(0.4);
    Sheet sharp =
        scene
            .channel(0)
            .paint(
                (x, y, c) ->
                    (Math.hypot((x - x0) / across, (y - y0) / down) < 1) == inverted ? 0 : 1)
            .softened(2);
    return blurred.plus(1, scene.plus(-1, blurred).with(sharp, (detail, share) -> detail * share));
  }
}
