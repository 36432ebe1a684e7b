package dev.qwsnm;

import dev.qwsnm.internal.estimate.Diagnosis;
import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import dev.qwsnm.internal.model.Blur;
import dev.qwsnm.internal.model.NoiseModel;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a restoration found out about an image, and worked with. Immutable. */
public final class Findings {
  private final double sigma;
  private final NoiseLevel noiseLevel;
  private final Light light;
  private final @Nullable Kernel kernel;
  private final OptionalDouble fit;
  private final double setAside;
  private final List<String> warnings;

  Findings(Diagnosis diagnosis, NoiseFindings sensor) {
    noiseLevel = new NoiseLevel(sensor, diagnosis.observation().shape());
    Blur blur = diagnosis.observation().blur();
    NoiseModel noise = diagnosis.observation().noise();
    sigma = 255 * (blur == null ? noise.sigma() : noise.middle());
    light = blur == null || blur.light() == null ? Light.STORED : Light.LINEAR;
    kernel = diagnosis.kernel() == null ? null : new Kernel(diagnosis.kernel());
    setAside = diagnosis.setAside();
    warnings = diagnosis.warnings();
    fit = diagnosis.fit();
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
    return Optional.ofNullable(kernel);
  }

  /**
   * For a kernel that was found, returns the share of the picture's textured parts that it
   * explains.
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
