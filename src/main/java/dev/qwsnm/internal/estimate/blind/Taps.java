package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.PlaneFft;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.Pixels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Small steps on a kernel whose sides are odd. */
final class Taps {
  /** A weight stands out from this share of the level below which half of the mass lies. */
  private static final double CORE_LEVEL = 0.3;

  /** The share of a chessboard that one round takes off. */
  private static final double CHECKERS = 0.3;

  private Taps() {}

  static Grid normalised(Grid kernel) {
    double sum = kernel.sum();
    return Grid.of(kernel.width(), kernel.height(), (x, y) -> kernel.at(x, y) / sum);
  }

  /** Returns the pieces above a share of the peak that hold a share of the weight. */
  static Grid pruned(Grid kernel, double faint, double light) {
    int width = kernel.width();
    Shape shape = new Shape(width, kernel.height(), 1);

    float least = (float) (faint * kernel.highest());

    IntToDoubleFunction weight = i -> kernel.values()[i];
    BitSet strong = new BitSet();
    IntStream.range(0, shape.pixels())
        .filter(i -> weight.applyAsDouble(i) > least)
        .forEach(strong::set);
    List<int[]> pieces = Pixels.pieces(strong, shape);
    ToDoubleFunction<int[]> mass = piece -> Arrays.stream(piece).mapToDouble(weight).sum();
    double needed = light * pieces.stream().mapToDouble(mass).max().orElse(0);
    BitSet kept = new BitSet();
    pieces.stream()
        .filter(piece -> mass.applyAsDouble(piece) >= needed)
        .flatMapToInt(Arrays::stream)
        .forEach(kept::set);
    Grid pruned = new Grid(width, kernel.height());
    kept.stream().forEach(i -> pruned.values()[i] = kernel.values()[i]);
    return normalised(pruned);
  }

  /** Returns the heaviest connected piece of the weights that stand out. */
  static Grid core(Grid kernel) {
    Grid soft = kernel.sharpened(-0.18);
    double[] sorted = soft.stream().sorted().toArray();
    int middle = 0;
    for (double below = sorted[0]; below < soft.sum() / 2; below += sorted[middle]) {
      middle++;
    }
    Grid piece = pruned(soft, CORE_LEVEL * sorted[middle] / soft.highest(), 1);
    return Grid.of(
        kernel.width(), kernel.height(), (x, y) -> piece.at(x, y) > 0 ? kernel.at(x, y) : 0);
  }

  /**
   * Returns the share of the weight outside the core. A search that fails takes up the scene's own
   * correlation, as haze.
   */
  static double haze(Grid kernel) {
    return Math.max(0, 1 - core(kernel).sum());
  }

  /** Returns the cosine between two kernels at their best shift. */
  static double likeness(Grid first, Grid second) {
    PlaneFft fft =
        new PlaneFft(
            Multiples.fastLength(first.width() + second.width()),
            Multiples.fastLength(first.height() + second.height()));
    double[] a = fft.forward(first.sharpened(-0.1).toPsf(false));
    double[] b = fft.forward(second.sharpened(-0.1).toPsf(false));
    double[] product = new double[a.length];
    for (int k = 0; k < a.length; k += 2) {
      product[k] = a[k] * b[k] + a[k + 1] * b[k + 1];
      product[k + 1] = a[k + 1] * b[k] - a[k] * b[k + 1];
    }
    return Arrays.stream(fft.inverse(product, k -> 1)).max().orElseThrow()
        / Math.sqrt(first.sharpened(-0.1).squares() * second.sharpened(-0.1).squares());
  }

  /** Returns a kernel that is centred on its mass and named by its size. */
  static NamedKernel named(Grid kernel) {
    Grid centred = balanced(normalised(kernel));
    return NamedKernel.of(
        KernelShapes.normalised(centred.width(), centred.height(), centred.stream().toArray()));
  }

  /**
   * Takes off the pattern of a chessboard, by which a kernel would explain the noise of gradients.
   */
  static Grid withoutCheckers(Grid kernel) {
    Grid bends =
        Grid.of(
            kernel.width(),
            kernel.height(),
            (x, y) -> 2 * kernel.at(x, y) - kernel.at(x - 1, y) - kernel.at(x + 1, y));
    return normalised(
        Grid.of(
            kernel.width(),
            kernel.height(),
            (x, y) ->
                Math.max(
                    0,
                    kernel.at(x, y)
                        - CHECKERS
                            * (2 * bends.at(x, y) - bends.at(x, y - 1) - bends.at(x, y + 1))
                            / 16)));
  }

  /** Sharpens a kernel, and cuts off the weights that become negative. */
  static Grid thinned(Grid kernel, double amount) {
    Grid thin = framed(kernel, 1, Integer.MAX_VALUE - 1).sharpened(amount);
    return normalised(Grid.of(thin.width(), thin.height(), (x, y) -> Math.max(0, thin.at(x, y))));
  }

  /** Returns the box around the weights above 0. */
  static Region extent(Grid kernel) {
    int width = kernel.width();
    return Pixels.box(
        IntStream.range(0, width * kernel.height()).filter(i -> kernel.values()[i] > 0).toArray(),
        new Shape(width, kernel.height(), 1));
  }

  /** Returns the kernel in the middle of a box with a margin, whose sides are at most so long. */
  static Grid framed(Grid kernel, int margin, int most) {
    Region box = extent(kernel);
    int width = Math.min(most, box.width() + 2 * margin) | 1;
    int height = Math.min(most, box.height() + 2 * margin) | 1;
    Grid part =
        kernel.part(
            new Region(
                box.left() + box.width() / 2 - width / 2,
                box.top() + box.height() / 2 - height / 2,
                width,
                height));
    return part.sum() > 0 ? normalised(part) : kernel;
  }

  /** Returns the kernel with its centre of mass in the middle, so that undoing it moves nothing. */
  static Grid balanced(Grid kernel) {
    Region box = extent(kernel);
    int x = (int) Math.round(moment(kernel, (u, v) -> u));
    int y = (int) Math.round(moment(kernel, (u, v) -> v));
    int across = Math.max(x - box.left(), box.right() - 1 - x);
    int down = Math.max(y - box.top(), box.bottom() - 1 - y);
    return kernel.part(new Region(x - across, y - down, 2 * across + 1, 2 * down + 1));
  }

  /** A kernel's deviations along its principal axes, and the longer one's angle, anticlockwise. */
  record Axes(double longer, double shorter, double degrees) {}

  static Axes axes(Grid kernel) {
    double x = moment(kernel, (u, v) -> u);
    double y = moment(kernel, (u, v) -> v);
    double across = moment(kernel, (u, v) -> (u - x) * (u - x));
    double down = moment(kernel, (u, v) -> (v - y) * (v - y));
    double mixed = moment(kernel, (u, v) -> (u - x) * (v - y));
    double apart = Math.hypot((across - down) / 2, mixed);
    return new Axes(
        Math.sqrt((across + down) / 2 + apart),
        Math.sqrt(Math.max(0, (across + down) / 2 - apart)),
        Math.toDegrees(Math.atan2(-2 * mixed, across - down) / 2));
  }

  private static double moment(Grid kernel, DoubleBinaryOperator function) {
    double sum = 0;
    for (int y = 0; y < kernel.height(); y++) {
      for (int x = 0; x < kernel.width(); x++) {
        sum += kernel.at(x, y) * function.applyAsDouble(x, y);
      }
    }
    return sum;
  }
}
