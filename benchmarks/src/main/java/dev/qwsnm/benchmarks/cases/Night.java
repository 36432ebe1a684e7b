package dev.qwsnm.benchmarks.cases;

/** Lights a dark scene with lamps, tubes and windows that are far brighter than white. */
final class Night {
  private Night() {}

  /** Takes and returns light, with white at 1. */
  static Sheet lit(Sheet day, Chance chance) {
    double dimming = chance.between(0.04, 0.5);
    float[][][] planes = new float[3][day.height()][day.width()];
    for (int lamp = (int) chance.between(3, 40); lamp > 0; lamp--) {
      addLamp(planes, chance);
    }
    return new Sheet(planes).plus(dimming, day).softened(0.45);
  }

  private static void addLamp(float[][][] planes, Chance chance) {
    int height = planes[0].length;
    int width = planes[0][0].length;
    double x0 = chance.uniform(0, width);
    double y0 = chance.uniform(0, height);
    double radius = chance.happens(0.75) ? chance.between(0.6, 2.5) : chance.between(2.5, 9);
    double reach = chance.happens(0.2) ? chance.between(2, 25) : 0;
    double turn = chance.uniform(0, Math.PI);
    double light = Math.max(1.5, chance.between(8, 300) / Math.max(1, radius + reach / 4));
    double glow = chance.happens(0.5) ? chance.between(1e-4, 1e-2) : 0;
    double tint = chance.uniform(-0.5, 0.9);
    double[] colour = {Math.exp(tint), Math.exp(0.3 * chance.normal()), Math.exp(-tint)};
    int box = (int) (reach + 6 * radius + 8);
    for (int y = Math.max(0, (int) y0 - box); y < Math.min(height, y0 + box); y++) {
      for (int x = Math.max(0, (int) x0 - box); x < Math.min(width, x0 + box); x++) {
        double along = (x - x0) * Math.cos(turn) + (y - y0) * Math.sin(turn);
        double aside = (y - y0) * Math.cos(turn) - (x - x0) * Math.sin(turn);
        double outside = Math.hypot(Math.max(0, Math.abs(along) - reach), aside) - radius;
        double share =
            outside < 0
                ? Math.min(1, 0.5 - outside)
                : Math.max(0, 0.5 - outside) + glow * Math.exp(-outside / radius);
        for (int c = 0; c < 3; c++) {
          planes[c][y][x] += (float) (light * colour[c] * share);
        }
      }
    }
  }
}
