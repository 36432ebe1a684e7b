package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.estimate.blur.Family;
import dev.qwsnm.internal.estimate.blur.Level;
import dev.qwsnm.internal.estimate.blur.Spectrum;
import dev.qwsnm.internal.estimate.blur.Windows;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.ToneCurve;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The disk and the line that fit a picture's spectrum best.
 *
 * @param spectrum empty if the picture is too small or too plain to have one
 */
record Shapes(Optional<Spectrum> spectrum, List<NamedKernel> fitted) {
  /** A line's deviation across is under this share of that along it. */
  private static final double THIN = 0.35;

  /** Compression and a nearly right kernel leave less than this share of white unexplained. */
  private static final double MOST_ERROR = 12.0 / 255;

  private static final double MOST_OVER_NOISE = 2;

  /** Leaves out a shape with a longer side than the most. */
  static Shapes of(Windows windows, ToneCurve light, int most) {
    Optional<Spectrum> spectrum = spectrum(windows, light);
    return new Shapes(
        spectrum,
        spectrum.stream()
            .flatMap(
                powers -> Stream.of(Family.DISK, Family.MOTION).map(family -> family.fit(powers)))
            // A shape's box has a rim of next to no weight.
            .filter(shape -> shape.psf().longerSide() <= most + 2)
            .toList());
  }

  static Optional<Spectrum> spectrum(Windows windows, ToneCurve light) {
    return windows.isEmpty() ? Optional.empty() : Optional.of(windows.spectrum(light));
  }

  /**
   * Adds the line that is nearest to a thin kernel, since a small picture's spectrum may not show
   * it.
   */
  Shapes withLineLike(Grid kernel) {
    Taps.Axes axes = Taps.axes(kernel);
    if (spectrum.isEmpty() || axes.shorter() > THIN * axes.longer() || axes.longer() < 1) {
      return this;
    }
    NamedKernel line =
        Family.MOTION.fitNear(spectrum.get(), Math.sqrt(12) * axes.longer(), axes.degrees());
    return new Shapes(
        spectrum,
        Stream.concat(
                fitted.stream(),
                Stream.of(line)
                    .filter(
                        near ->
                            near.psf().longerSide() <= Math.max(kernel.width(), kernel.height())))
            .toList());
  }

  /**
   * Returns whether the picture has far more at the frequencies that a kernel removes than noise
   * could leave there. A fine pattern misleads the search in that way.
   */
  boolean contradict(Psf psf, double sigma, double white) {
    double level = spectrum.map(powers -> Level.of(powers, psf, sigma, 0)).orElse(0.0);

    return level > Math.max(MOST_ERROR * white, MOST_OVER_NOISE * sigma);
  }

  /** Returns how badly a kernel explains the spectrum, in nats for each frequency. */
  double surprise(Psf psf) {
    return spectrum.map(powers -> Family.surprise(powers, psf)).orElse(0.0);
  }
}
