package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Psf;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** The formulas of the kernels that have a name. The numbers have been checked. */
public final class KernelShapes {
  private static final int DISK_SUBSAMPLES = 256;

  private KernelShapes() {}

  public static NamedKernel box(int size) {
    return new NamedKernel(sampled(size, size, (x, y) -> 1), "box:" + size);
  }

  public static NamedKernel gaussian(int size, double deviation) {
    // Relative to the largest weight, so that a narrow Gaussian of even size does not underflow.
    double nearest = size % 2 == 0 ? 0.5 : 0;
    return new NamedKernel(
        sampled(
            size, size, (x, y) -> Math.exp((nearest - x * x - y * y) / deviation / deviation / 2)),
        "gaussian:" + size + "," + plain(deviation));
  }

  public static NamedKernel gaussian(double deviation) {
    int size = 2 * (int) Math.ceil(4 * deviation) + 1;
    return new NamedKernel(gaussian(size, deviation).psf(), "gaussian:" + plain(deviation));
  }

  public static NamedKernel motion(double length, double degrees) {
    double half = (length - 1) / 2;
    double alongX = Math.cos(Math.toRadians(degrees));
    double alongY = -Math.sin(Math.toRadians(degrees));
    Psf psf =
        sampled(
            sideCovering(half * Math.abs(alongX)),
            sideCovering(half * Math.abs(alongY)),
            (x, y) -> {
              double along = Math.max(-half, Math.min(half, x * alongX + y * alongY));
              return Math.max(0, 1 - Math.hypot(x - along * alongX, y - along * alongY));
            });
    return new NamedKernel(psf, "motion:" + plain(length) + "," + plain(degrees));
  }

  public static NamedKernel disk(double radius) {
    // Any disk within one pixel gives the same kernel.
    double r = Math.max(0.5, radius);
    int side = sideCovering(r - 0.5);
    return new NamedKernel(
        sampled(side, side, (x, y) -> diskArea(Math.abs(x), Math.abs(y), r)),
        "disk:" + plain(radius));
  }

  /** Returns row-major weights, scaled to add up to 1. */
  public static Psf normalised(int width, int height, double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return new Psf(width, height, Arrays.stream(weights).map(w -> w / sum).toArray());
  }

  /** Integrates the disk's chords across a pixel, along the axis on which they vary least. */
  private static double diskArea(double x, double y, double radius) {
    double beyond = Math.sqrt(x * x + y * y) - radius;
    if (Math.abs(beyond) > 1) {
      return beyond < 0 ? 1 : 0;
    }
    double near = Math.min(x, y);
    double far = Math.max(x, y);
    double area = 0;
    for (int i = 0; i < DISK_SUBSAMPLES; i++) {
      double at = near - 0.5 + (i + 0.5) / DISK_SUBSAMPLES;
      double chord = Math.sqrt(Math.max(0, radius * radius - at * at));
      area += Math.max(0, Math.min(far + 0.5, chord) - Math.max(far - 0.5, -chord));
    }
    return area / DISK_SUBSAMPLES;
  }

  private static int sideCovering(double reach) {
    return 2 * (int) Math.ceil(reach - 1e-9) + 1;
  }

  /** Samples a function of the position relative to the middle of the kernel. */
  private static Psf sampled(int width, int height, DoubleBinaryOperator weight) {
    double[] weights = new double[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        weights[y * width + x] =
            weight.applyAsDouble(x - (width - 1) / 2.0, y - (height - 1) / 2.0);
      }
    }
    return normalised(width, height, weights);
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
