package dev.qwsnm;

import dev.qwsnm.internal.estimate.Estimate;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Warning;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a restoration found out about an image, and worked with. Immutable. */
public final class Findings {
  private final double sigma;
  private final NoiseLevel noiseLevel;
  private final Light light;
  private final Optional<Kernel> kernel;
  private final OptionalDouble fit;
  private final double setAside;
  private final List<String> warnings;

  Findings(Estimate estimate) {
    Observation y = estimate.observation();
    noiseLevel = new NoiseLevel(estimate.sensor(), y.shape());
    Optional<Blur> blur = y.operator() instanceof Blur lens ? Optional.of(lens) : Optional.empty();
    sigma = 255 * (blur.isEmpty() ? y.noise().sigma() : y.noise().middle());
    light = blur.isEmpty() || blur.get().light().isNone() ? Light.STORED : Light.LINEAR;
    kernel = blur.map(lens -> new Kernel(lens.kernel()));
    setAside = estimate.setAside();
    warnings = estimate.warnings().stream().map(Warning::sentence).toList();
    fit = estimate.fit();
  }

  /**
   * Returns the level on the scale where white is 255, before the strength. An estimate for
   * deblurring covers compression and the kernel's errors as well as noise.
   */
  public double sigma() {
    return sigma;
  }

  /** Returns the noise that was given or estimated, without what deblurring adds to it. */
  public NoiseLevel noise() {
    return noiseLevel;
  }

  /** Returns what the blur was taken to act on, which is never {@link Light#AUTO}. */
  public Light light() {
    return light;
  }

  /** Returns the kernel that was undone, or nothing in denoising. */
  public Optional<Kernel> kernel() {
    return kernel;
  }

  /**
   * For a kernel that was looked for, returns the chance, from 0 to 1, that undoing the best one
   * improves the picture.
   */
  public OptionalDouble fit() {
    return fit;
  }

  /** Returns the share of the samples, from 0 to 1, that did not count as data. */
  public double setAside() {
    return setAside;
  }

  /**
   * Returns a sentence for each thing that the user should know, such as a kernel that does not
   * fit.
   */
  public List<String> warnings() {
    return warnings;
  }
}
