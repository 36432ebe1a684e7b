package dev.qwsnm;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.estimate.Assumptions;
import dev.qwsnm.internal.estimate.BlurHints;
import dev.qwsnm.internal.estimate.blind.Quest;
import dev.qwsnm.internal.model.Crop;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.run.Settings;
import dev.qwsnm.internal.solve.Method;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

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

  private static final Options DEFAULTS = new Options(new Choices());

  /** Never changed once its options are made. */
  private static final class Choices {
    private Preset preset = Preset.BALANCED;

    private Decomposition decomposition = Decomposition.STACKED;
    private Boundary boundary = Boundary.UNKNOWN;
    private Optional<NoiseModel> noise = Optional.empty();
    private boolean exact;
    private boolean impulses = true;
    private Light light = Light.AUTO;
    private double strength = 1;
    private final Map<String, Double> overrides = new HashMap<>();
    private int tile;
    private double amount = 1;
    private Optional<Crop> crop = Optional.empty();
    private Quest quest = Quest.ANY;
    private Optional<Crop> region = Optional.empty();
    private Optional<Raster> mask = Optional.empty();

    void setNoise(NoiseModel model, boolean isExact) {
      noise = Optional.of(model);
      exact = isExact;
    }

    Choices copy() {
      Choices copy = new Choices();
      copy.preset = preset;

      copy.decomposition = decomposition;
      copy.boundary = boundary;
      copy.noise = noise;
      copy.exact = exact;
      copy.impulses = impulses;
      copy.light = light;
      copy.strength = strength;
      copy.overrides.putAll(overrides);
      copy.tile = tile;
      copy.amount = amount;
      copy.crop = crop;
      copy.quest = quest;
      copy.region = region;
      copy.mask = mask;
      return copy;
    }
  }

  private final Choices choices;

  private Options(Choices choices) {
    this.choices = choices;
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
    return changed(c -> c.setNoise(NoiseModel.white(value / 255), true));
  }

  /**
   * Sets the noise to an estimate, such as one that serves a whole series of images. Deblurring
   * adds to it what the kernel does not explain.
   */
  public Options withNoise(NoiseLevel value) {
    return changed(c -> c.setNoise(value.model(), false));
  }

  /**
   * Sets whether hot pixels and salt-and-pepper noise are found and filled, as they are by default.
   * Denoising does not look for them once {@link #withSigma} is set.
   */
  public Options withImpulseRemoval(boolean value) {
    return changed(c -> c.impulses = value);
  }

  /** Sets a factor, from 0 to 100, on the given or estimated noise level. More smooths more. */
  public Options withStrength(double value) {
    return changed(c -> c.strength = Checks.between("strength", value, 0, 100));
  }

  /**
   * Sets the share of the change that the result keeps, from 0 to the default of 1. Less leaves
   * some grain. At 0 an enlargement is a plain interpolation. Holes are filled in full at any
   * amount.
   */
  public Options withAmount(double value) {
    return changed(c -> c.amount = Checks.between("amount", value, 0, 1));
  }

  /**
   * Restores and returns only a part, with the findings of the whole image. The part is given in
   * the input's pixels, and a mask still covers the whole. A restoration refuses a part that
   * reaches outside its image.
   */
  public Options withCrop(int left, int top, int width, int height) {
    return changed(c -> c.crop = Optional.of(new Crop(left, top, width, height)));
  }

  /** Sets the trade between time and quality. */
  public Options withPreset(Preset value) {
    return changed(c -> c.preset = Objects.requireNonNull(value));
  }

  /** Sets the matrix that is decomposed. */
  public Options withDecomposition(Decomposition value) {
    return changed(c -> c.decomposition = Objects.requireNonNull(value));
  }

  /** Sets what deblurring assumes beyond the frame. */
  public Options withBoundary(Boundary value) {
    return changed(c -> c.boundary = Objects.requireNonNull(value));
  }

  /**
   * Sets the longest side of a kernel that is to be found, from 3 to 255 pixels. The default is
   * 101.
   */
  public Options withKernelSize(int value) {
    int longest = Checks.between("kernel size", value, 3, 255);
    return changed(c -> c.quest = new Quest(longest, c.quest.trail(), c.quest.light()));
  }

  /**
   * Has a kernel that is to be found read from the trail of a light, as at night. The clearest
   * trail is taken, even in doubt.
   */
  public Options withTrail() {
    return changed(c -> c.quest = new Quest(c.quest.longest(), true, Optional.empty()));
  }

  /**
   * Has it read from the trail at a pixel, or within a few of it. A restoration refuses a pixel
   * outside its image.
   */
  public Options withTrail(int x, int y) {
    Checks.require(x >= 0 && y >= 0, "a trail's place must be 0 or more, not %d,%d", x, y);
    return changed(
        c -> c.quest = new Quest(c.quest.longest(), true, Optional.of(new Region(x, y, 1, 1))));
  }

  /**
   * Sets the part of the image that a kernel is read from. The whole image is still deblurred,
   * wherever the kernel holds.
   */
  public Options withRegion(int left, int top, int width, int height) {
    return changed(c -> c.region = Optional.of(new Crop(left, top, width, height, "region")));
  }

  /**
   * Sets what deblurring changes. Without a region, the kernel is read there too.
   *
   * @param mask as wide and high as the image, and not copied. White takes the whole change, grey a
   *     share, and black none. The change fades out towards the black.
   */
  public Options withMask(Image mask) {
    return changed(c -> c.mask = Optional.of(mask.input().samples()));
  }

  /** Sets what the blur acted on. */
  public Options withLight(Light value) {
    return changed(c -> c.light = Objects.requireNonNull(value));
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
    return changed(c -> c.tile = Checks.between("tile", side, 16, MAX_TILE));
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
    return changed(c -> c.overrides.put(row, value));
  }

  private Options changed(Consumer<Choices> change) {
    Choices copy = choices.copy();
    change.accept(copy);
    return new Options(copy);
  }

  BlurHints hintsFor(Image image) {
    choices.mask.ifPresent(mask -> Checks.maskFits(mask.shape(), image));
    choices
        .quest
        .light()
        .ifPresent(
            light ->
                Checks.require(
                    light.left() < image.width() && light.top() < image.height(),
                    "the trail at %d,%d lies outside the picture of %dx%d pixels; count from its top left",
                    light.left(),
                    light.top(),
                    image.width(),
                    image.height()));
    return new BlurHints(choices.quest, choices.region, choices.mask);
  }

  Settings settings() {
    return new Settings(
        new Assumptions(
            choices.noise,
            choices.exact,
            choices.boundary == Boundary.PERIODIC,
            choices.light == Light.AUTO
                ? Optional.empty()
                : Optional.of(choices.light == Light.LINEAR),
            choices.preset == Preset.PAPER,
            choices.impulses),
        new Method(
            Method.builtIn(choices.preset.name().toLowerCase(Locale.ROOT)),
            Map.copyOf(choices.overrides),
            Layout.valueOf(choices.decomposition.name()),
            choices.strength),
        choices.tile,
        choices.amount,
        choices.crop);
  }
}
