package dev.qwsnm.internal.estimate.blur;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A kernel that was measured or exported from another program, with two common faults mended. */
public record MeasuredKernel(NamedKernel kernel, List<Warning> repairs) {
  /** A smaller kernel has no room for a background around it. */
  private static final int LEAST_SIDE = 9;

  /** A background with less of the weight than this does no harm. */
  private static final double LEAST_BACKGROUND = 0.02;

  private record Recentred() implements Warning {
    @Override
    public String sentence() {
      return "the kernel is stored around its corner, and was moved to the middle; save it centred to silence this";
    }
  }

  private record BackgroundRemoved(double share) implements Warning {
    @Override
    public String sentence() {
      return String.format(
          Locale.ROOT,
          "the kernel lies on a background with %.0f%% of its weight, which was taken off; subtract it to silence this",
          100 * share);
    }
  }

  public static MeasuredKernel mended(NamedKernel kernel) {
    MeasuredKernel given = new MeasuredKernel(kernel, List.of());
    return kernel.isShape() ? given : given.centred().withoutBackground();
  }

  private MeasuredKernel with(Psf mended, Warning repair) {
    return new MeasuredKernel(
        NamedKernel.of(mended), Stream.concat(repairs.stream(), Stream.of(repair)).toList());
  }

  /** An FFT's layout has the centre at 0, 0 and the rest wrapped into the other three corners. */
  private MeasuredKernel centred() {
    Psf psf = kernel.psf();
    int width = psf.width();
    int height = psf.height();
    double[] weights = new double[width * height];
    Arrays.setAll(
        weights,
        i ->
            psf.at(
                Math.floorMod(i % width - width / 2, width),
                Math.floorMod(i / width - height / 2, height)));
    Psf turned = new Psf(width, height, weights);
    // A double image, with weight at both ends of a line, is as compact either way.
    if (Math.min(width, height) < 5
        || !(spread(turned) < spread(psf) / 3)
        || (turned.at(width / 2, height / 2) <= 0 && spread(turned) > spread(psf) / 10)) {
      return this;
    }
    return with(turned, new Recentred());
  }

  /** Returns the mean squared distance from the centre of the weight above a tenth of the peak. */
  private static double spread(Psf psf) {
    double[] weights = psf.weights();
    double lowest = Arrays.stream(weights).min().orElseThrow();
    double least = lowest + (weights[psf.peak()] - lowest) / 10;
    double moment = 0;
    double mass = 0;
    for (int i = 0; i < weights.length; i++) {
      int x = i % psf.width() - psf.width() / 2;
      int y = i / psf.width() - psf.height() / 2;
      moment += Math.max(0, weights[i] - least) * (x * x + y * y);
      mass += Math.max(0, weights[i] - least);
    }
    return moment / mass;
  }

  /** A camera's offset is level, where a kernel's own wings go on falling into the corners. */
  private MeasuredKernel withoutBackground() {
    Psf psf = kernel.psf();
    double[] weights = psf.weights();
    if (Math.min(psf.width(), psf.height()) < LEAST_SIDE) {
      return this;
    }
    double[] outer = ring(psf, 1.1, 2);
    double level = median(outer);
    double noise = 1.4826 * median(Arrays.stream(outer).map(w -> Math.abs(w - level)).toArray());
    double[] inner = ring(psf, 0.8, 1);
    boolean isLevel = median(inner) - level < 0.1 * level + noise / 2 && noise < level;
    if (!isLevel
        || level * weights.length < LEAST_BACKGROUND
        || weights[psf.peak()] < level + Math.max(level / 5, 8 * noise)) {
      return this;
    }
    // Far from the bead, what is left of the background is noise, which would blur as a wide haze.
    Psf bare =
        new Psf(psf.width(), psf.height(), Arrays.stream(weights).map(w -> w - level).toArray());
    double[] kept = new double[weights.length];
    Arrays.setAll(kept, i -> meanAround(bare, i) > noise ? Math.max(0, weights[i] - level) : 0);
    return with(
        KernelShapes.normalised(psf.width(), psf.height(), kept),
        new BackgroundRemoved(level * weights.length));
  }

  private static double meanAround(Psf psf, int i) {
    return IntStream.range(0, 9)
            .mapToDouble(j -> psf.at(i % psf.width() + j % 3 - 1, i / psf.width() + j / 3 - 1))
            .sum()
        / 9;
  }

  /** Returns the weights between two distances from the centre, where 1 is the middle of a side. */
  private static double[] ring(Psf psf, double from, double to) {
    double[] weights = psf.weights();
    return IntStream.range(0, weights.length)
        .filter(
            i -> {
              int row = i / psf.width();
              double distance =
                  Math.hypot(
                      2.0 * (i % psf.width()) / (psf.width() - 1) - 1,
                      2.0 * row / (psf.height() - 1) - 1);
              return distance >= from && distance <= to;
            })
        .mapToDouble(i -> weights[i])
        .toArray();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
