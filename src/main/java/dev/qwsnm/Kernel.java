package dev.qwsnm;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.NamedKernel;
import java.util.Arrays;

/**
 * An immutable blur kernel. Its centre is at (width / 2, height / 2), rounded down, and it is
 * convolved, not correlated: a blurred point looks like the kernel. Every factory throws {@link
 * IllegalArgumentException} for values that give no usable kernel.
 */
public final class Kernel {
  private static final int MAX_SIDE = 1023;
  private static final int MAX_RADIUS = MAX_SIDE / 2;

  private final NamedKernel named;

  Kernel(NamedKernel named) {
    this.named = named;
  }

  /** Returns a kernel with the given row-major weights, scaled to add up to 1. */
  public static Kernel of(int width, int height, double[] weights) {
    checkWeights(width, height, weights);
    double sum = Arrays.stream(weights).sum();
    double magnitude = Arrays.stream(weights).map(Math::abs).sum();
    Checks.require(magnitude > 0, "the kernel is all zero; give it at least one positive weight");
    Checks.require(
        sum > 1e-6 * magnitude,
        "the kernel's weights add up to %.3g, so it is not a blur; give weights with a positive sum",
        sum);
    return new Kernel(NamedKernel.of(KernelShapes.normalised(width, height, weights)));
  }

  /**
   * Returns a quaternion-valued kernel, which also mixes colours. A blurred pixel is the vector
   * part of the sum of weight × pixel, with a pixel as R·i + G·j + B·k. The weights are not scaled.
   */
  public static Kernel quaternion(
      int width, int height, double[] real, double[] i, double[] j, double[] k) {
    double[][] parts = {real.clone(), i.clone(), j.clone(), k.clone()};
    for (double[] part : parts) {
      checkWeights(width, height, part);
    }
    Checks.require(
        Arrays.stream(parts).flatMapToDouble(Arrays::stream).anyMatch(w -> w != 0),
        "the kernel is all zero; give it at least one weight");
    return new Kernel(NamedKernel.of(new Psf(width, height, parts)));
  }

  /** Returns the average over a square. */
  public static Kernel box(int size) {
    checkSize(size, size);
    return new Kernel(KernelShapes.box(size));
  }

  /** Returns a Gaussian cut off at a square of the given side. */
  public static Kernel gaussian(int size, double deviation) {
    Checks.positive("a Gaussian's deviation", deviation, MAX_SIDE);
    checkSize(size, size);
    return new Kernel(KernelShapes.gaussian(size, deviation));
  }

  /** Returns a Gaussian cut off at four deviations. */
  public static Kernel gaussian(double deviation) {
    Checks.positive("a Gaussian's deviation", deviation, Math.floor(MAX_RADIUS / 4.0));
    return new Kernel(KernelShapes.gaussian(deviation));
  }

  /**
   * Returns straight motion as MATLAB defines it: a weight is one minus the pixel's distance from
   * the centred segment of {@code length} − 1 pixels, and at least 0.
   *
   * @param degrees the direction, anticlockwise from the horizontal
   */
  public static Kernel motion(double length, double degrees) {
    Checks.between("a motion's length", length, 1, MAX_SIDE);
    Checks.require(Double.isFinite(degrees), "a motion's angle must be a number, not %s", degrees);
    return new Kernel(KernelShapes.motion(length, degrees));
  }

  /** Returns defocus: each weight is the area of its pixel that a centred disk covers. */
  public static Kernel disk(double radius) {
    return new Kernel(KernelShapes.disk(Checks.positive("a disk's radius", radius, MAX_RADIUS)));
  }

  /** Returns the number of columns. */
  public int width() {
    return psf().width();
  }

  /** Returns the number of rows. */
  public int height() {
    return psf().height();
  }

  /** Returns a copy of the row-major weights; of a quaternion kernel, their real parts. */
  public double[] weights() {
    return psf().weights();
  }

  /** Returns a shape as the command line spells it, such as "disk:4", or else the kernel's size. */
  @Override
  public String toString() {
    return named.name();
  }

  Psf psf() {
    return named.psf();
  }

  NamedKernel named() {
    return named;
  }

  private static void checkSize(int width, int height) {
    Checks.between("a kernel's size", width, 1, MAX_SIDE);
    Checks.between("a kernel's size", height, 1, MAX_SIDE);
  }

  private static void checkWeights(int width, int height, double[] weights) {
    checkSize(width, height);
    Checks.require(
        weights.length == width * height,
        "a %dx%d kernel needs %d weights, not %d",
        width,
        height,
        width * height,
        weights.length);
    Checks.require(
        Arrays.stream(weights).allMatch(Double::isFinite),
        "the kernel has a NaN or infinite weight; replace it with a number");
  }
}
