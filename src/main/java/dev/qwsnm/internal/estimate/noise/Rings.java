package dev.qwsnm.internal.estimate.noise;

import java.util.function.ToDoubleFunction;

/** The deviations in the flattest blocks of one scale, in three rings of frequencies. */
record Rings(Rings.Plane luma, Rings.Plane chroma, boolean colour) {
  private static final int[] BROAD = ring(1.5, 3);
  private static final int[] COARSE = ring(3, 5);
  private static final int[] GRAIN = ring(5, 8);
  private static final int[] JUDGED = ring(3, 10);

  /** Stands in for chroma in a grey image: about what a clean colour photograph has. */
  private static final Plane GREY_CHROMA = new Plane(1.5, 1.5, 1.5);

  /** From low frequencies to high ones. */
  record Plane(double broad, double coarse, double grain) {}

  static Rings of(FlatBlocks blocks, boolean colour) {
    FlatBlocks.Spectrum flat = blocks.flattest(0, JUDGED);
    return new Rings(
        plane(band -> flat.power(0, band)),
        colour ? plane(band -> (flat.power(1, band) + flat.power(2, band)) / 2) : GREY_CHROMA,
        colour);
  }

  private static Plane plane(ToDoubleFunction<int[]> power) {
    return new Plane(
        Math.sqrt(power.applyAsDouble(BROAD)),
        Math.sqrt(power.applyAsDouble(COARSE)),
        Math.sqrt(power.applyAsDouble(GRAIN)));
  }

  private static int[] ring(double from, double to) {
    return FlatBlocks.indices((u, v) -> Math.hypot(u, v) >= from && Math.hypot(u, v) < to);
  }
}
