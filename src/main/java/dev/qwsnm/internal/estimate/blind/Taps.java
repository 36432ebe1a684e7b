package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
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
