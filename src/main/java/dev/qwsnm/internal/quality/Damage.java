package dev.qwsnm.internal.quality;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.Reduction;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * What is done to a clean picture to make test data, in this order.
 *
 * @param kernel a periodic blur, or with a scale the reduction's filter
 * @param scale 1, or the factor by which the picture is reduced
 * @param sigma white noise, on the 0–255 scale
 * @param missing the share of the pixels that turn black, at random
 */
public record Damage(@Nullable Kernel kernel, int scale, double sigma, double missing) {
  /** Refuses numbers out of range. */
  public Damage {
    Noise.checkSigma(sigma);
    if (scale < 1 || scale > 4) {
      throw new IllegalArgumentException("the scale must be 2, 3 or 4, not " + scale);
    }
    if (!(missing >= 0 && missing < 1)) {
      throw new IllegalArgumentException(
          "the missing share must be from 0 to under 1, such as 0.5, not " + missing);
    }
  }

  public Image apply(Image clean, long noiseSeed, long maskSeed) {
    Image damaged = Noise.add(blurred(clean), sigma, noiseSeed);
    return missing == 0
        ? damaged
        : Images.blackened(damaged, Marks.whitePixels(Images.raster(mask(damaged, maskSeed))));
  }

  public Reduction reduction() {
    return kernel == null
        ? Reduction.bicubic(scale)
        : Reduction.of(scale, Images.named(kernel).psf());
  }

  private Image blurred(Image clean) {
    if (scale > 1) {
      if (Math.min(clean.width(), clean.height()) < scale) {
        throw new IllegalArgumentException(
            "the picture is under " + scale + " pixels a side; take a larger one");
      }

      return Images.of(reduction().apply(Images.raster(clean)));
    }
    if (kernel == null) {
      return clean;
    }
    try (Restorer restorer = Restorer.open(Backend.CPU)) {
      return restorer.blur(clean, kernel);
    }
  }

  /** Returns the pixels that are missing from a damaged picture, in white. */
  public Image mask(Image damaged, long seed) {
    Random random = new Random(~seed);
    float[] mask = new float[damaged.width() * damaged.height()];
    for (int i = 0; i < mask.length; i++) {
      mask[i] = random.nextDouble() < missing ? 1 : 0;
    }
    return Image.wrap(damaged.width(), damaged.height(), 1, mask);
  }
}
