package dev.qwsnm;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.engine.Settings;
import dev.qwsnm.internal.engine.model.NoiseModel;
import dev.qwsnm.internal.engine.preset.PresetTable;
import dev.qwsnm.internal.engine.preset.Recipes;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Immutable settings of a restoration. The preset chooses every parameter that is not set here.
 * Each {@code with} method returns a changed copy, and throws {@link IllegalArgumentException} for
 * a value out of range.
 */
public final class Options {
  private static final int MAX_PATCH = 16;
  private static final int MAX_GROUP = 1024;
  private static final int MAX_WINDOW = 100;
  private static final int MAX_TILE = 32768;
  private static final int MAX_ITERATIONS = 1000;

  private static final Options DEFAULTS =
      new Options(Preset.BALANCED, Decomposition.STACKED, Boundary.UNKNOWN, null, 1, Map.of(), 0);

  private final Preset preset;
  private final Decomposition decomposition;
  private final Boundary boundary;
  private final @Nullable NoiseModel noise;
  private final double strength;
  private final Map<String, Double> overrides;
  private final int tile;

  private Options(
      Preset preset,
      Decomposition decomposition,
      Boundary boundary,
      @Nullable NoiseModel noise,
      double strength,
      Map<String, Double> overrides,
      int tile) {
    this.preset = Objects.requireNonNull(preset);
    this.decomposition = Objects.requireNonNull(decomposition);
    this.boundary = Objects.requireNonNull(boundary);
    this.noise = noise;
    this.strength = strength;
    this.overrides = overrides;
    this.tile = tile;
  }

  /** Returns the balanced preset, which estimates the noise of each image. */
  public static Options defaults() {
    return DEFAULTS;
  }

  /** Sets the standard deviation of white noise, on the scale where white is 255. */
  public Options withSigma(double value) {
    Checks.require(
        value >= 0 && Double.isFinite(value),
        "sigma must be a number from 0 up, on the 0-255 scale, not %s",
        Checks.plain(value));
    return new Options(
        preset, decomposition, boundary, NoiseModel.white(value / 255), strength, overrides, tile);
  }

  /** Sets the noise to an estimate, such as one that serves a whole series of images. */
  public Options withNoise(NoiseLevel value) {
    return new Options(preset, decomposition, boundary, value.model(), strength, overrides, tile);
  }

  /** Sets a factor, from 0 to 100, on the given or estimated noise level. More smooths more. */
  public Options withStrength(double value) {
    return new Options(
        preset,
        decomposition,
        boundary,
        noise,
        Checks.between("strength", value, 0, 100),
        overrides,
        tile);
  }

  /** Sets the trade between time and quality. */
  public Options withPreset(Preset value) {
    return new Options(value, decomposition, boundary, noise, strength, overrides, tile);
  }

  /** Sets the matrix that is decomposed. */
  public Options withDecomposition(Decomposition value) {
    return new Options(preset, value, boundary, noise, strength, overrides, tile);
  }

  /** Sets what deblurring assumes beyond the frame. */
  public Options withBoundary(Boundary value) {
    return new Options(preset, decomposition, value, noise, strength, overrides, tile);
  }

  /** Sets the Schatten exponent, in (0, 1]. 1 gives the weighted nuclear norm, QWNNM. */
  public Options withP(double value) {
    return with("p", Checks.positive("p", value, 1));
  }

  /** Sets the side of a patch, from 1 to 16 pixels. */
  public Options withPatch(int value) {
    return with("patch", Checks.between("patch", value, 1, MAX_PATCH));
  }

  /** Sets the patches in a group, from 1 to 1024; it is cut to (window + 1)². */
  public Options withGroup(int value) {
    return with("group", Checks.between("group", value, 1, MAX_GROUP));
  }

  /** Sets how far the search for similar patches reaches each way, from 1 to 100 pixels. */
  public Options withWindow(int value) {
    return with("window", Checks.between("window", value, 1, MAX_WINDOW));
  }

  /**
   * Sets the spacing of key patches, from 1 pixel to the side of a patch. Every key then gets a
   * group. A restoration refuses a step above its patch, which a preset chooses by the noise level.
   */
  public Options withStep(int value) {
    return with("step", Checks.between("step", value, 1, MAX_PATCH)).with("cover", 0);
  }

  /** Sets the number of shrinkage passes, from 1 to 1000. */
  public Options withIterations(int value) {
    return with("iterations", Checks.between("iterations", value, 1, MAX_ITERATIONS));
  }

  /**
   * Sets the most pixels that are restored at once, as the side of a square, from 16 to 32768. A
   * larger image goes in overlapping tiles. By default they are sized from the memory at hand. A
   * tile is never under three times its overlap.
   */
  public Options withTile(int side) {
    return new Options(
        preset,
        decomposition,
        boundary,
        noise,
        strength,
        overrides,
        Checks.between("tile", side, 16, MAX_TILE));
  }

  /**
   * Sets the paper's weight constant: singular values are shrunk at the scale σ·√(c·√group). It is
   * above 0, and at most 10⁶.
   */
  public Options withC(double value) {
    return with("c", Checks.positive("c", value, 1e6));
  }

  /** Sets deblurring's first penalty, β/λ, from 10⁻⁹ to 10⁶. */
  public Options withRho(double value) {
    return with("rho", Checks.between("rho", value, 1e-9, 1e6));
  }

  /** Sets the growth of deblurring's penalty per iteration, from 1 (a fixed penalty) to 10. */
  public Options withMu(double value) {
    return with("mu", Checks.between("mu", value, 1, 10));
  }

  private Options with(String row, double value) {
    Map<String, Double> changed = new HashMap<>(overrides);
    changed.put(row, value);
    return new Options(preset, decomposition, boundary, noise, strength, Map.copyOf(changed), tile);
  }

  /** Returns what the engine needs for a task, which is "denoise" or "deblur". */
  Settings settings(String task, Image image) {
    NoiseModel level = noise == null ? NoiseLevel.estimate(image).model() : noise;
    return new Settings(
        new Recipes(
            PresetTable.load(preset.name().toLowerCase(Locale.ROOT) + "-" + task), overrides),
        Layout.valueOf(decomposition.name()),
        level,
        strength,
        boundary == Boundary.PERIODIC,
        tile);
  }
}
