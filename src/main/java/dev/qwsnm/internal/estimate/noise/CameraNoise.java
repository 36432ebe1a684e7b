package dev.qwsnm.internal.estimate.noise;

/**
 * The level of noise that a camera or JPEG has smoothed. A scene's spectrum falls evenly, where
 * such noise has a plateau and then a knee. The constants were fitted to the tuning images under
 * JPEG, and to the camera and PolyU photographs.
 *
 * @param step JPEG's step, on the file's scale of 255; 0 if there is no mark of it
 * @param toWhite the factor from that scale to the one where the picture's white is 255
 */
record CameraNoise(Rings full, Rings half, double step, double toWhite) {
  /** Finer steps leave nothing to remove. */
  private static final double FINE_STEP = 1.5;

  /** Takes the level that shows at a quarter of the size. */
  double level(double quarter) {
    double grain = half.luma().grain();
    double chroma = half.colour() ? half.chroma().coarse() : 0;
    double chromaFall = half.chroma().broad() / half.chroma().coarse();
    double blocks = blocks();
    double byKnee = Math.hypot(1.3 * grain, 1.2 * chroma) * (1 - fade(knee(), 1.4, 2));
    double sensor = Math.max(Math.max(0.87 * quarter, byKnee), chroma * fade(chromaFall, 1.3, 1.6));
    double level = Math.max(blocks, Math.hypot(sensor, 0.6 * blocks));
    if (blocks == 0) {
      return level;
    }
    // White noise keeps its level up to where JPEG cuts it off, which makes a knee of any strength.
    double plateau = fade(half.luma().coarse() / grain, 1.15, 1.3);
    double byChroma = Math.min(grain, 1.3 * chroma) * fade(chromaFall, 2, 2.3);
    return plateau * Math.max(blocks, 1.1 * grain) + (1 - plateau) * Math.max(level, byChroma);
  }

  /** Returns the level of JPEG's own errors. */
  private double blocks() {
    return 3.5 * Math.sqrt(Math.max(0, step - FINE_STEP)) * toWhite;
  }

  /**
   * With few blocks, only a far sharper knee or far more colour than a scene's shows more than
   * JPEG's errors.
   */
  double mostInAThumbnail() {
    return knee() > 3 || (half.colour() && half.chroma().coarse() > 0.7 * half.luma().coarse())
        ? Double.POSITIVE_INFINITY
        : 1.4 * blocks();
  }

  /**
   * Returns how much faster luma falls at high frequencies than at low ones. A scene gives about 1.
   */
  private double knee() {
    return Math.pow(full.luma().coarse() / full.luma().grain(), 2)
        * half.luma().grain()
        / half.luma().broad();
  }

  /**
   * Returns whether something strong, with a trace of a knee, is left in the picture at a level.
   */
  boolean isDoubtful(double level) {
    return knee() > 1.25 && half.luma().grain() > Math.max(4, 1.5 * level);
  }

  /** Returns 1 up to {@code full}, falling to 0 at {@code none}, and 0 for NaN. */
  static double fade(double value, double full, double none) {
    return value < none ? Math.min(1, (none - value) / (none - full)) : 0;
  }
}
