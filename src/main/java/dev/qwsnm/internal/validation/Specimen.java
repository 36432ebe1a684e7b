package dev.qwsnm.internal.validation;

import dev.qwsnm.Image;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.TestCard;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A small image to validate on, scaled to a peak of about 1, and its noise in the same units. */
public final class Specimen {
  private static final int WIDTH = 29;
  private static final int HEIGHT = 23;

  private final Image image;
  private final double sigma;

  private Specimen(Image image, double sigma) {
    this.image = image;
    this.sigma = sigma;
  }

  /** Returns a noisy scene with an edge, a texture and a ramp, at prime sizes. */
  public static Specimen builtIn(double sigma255) {
    return new Specimen(Noise.add(TestCard.of(WIDTH, HEIGHT), sigma255, 1), sigma255 / 255);
  }

  /** Returns the middle of an image, since the reference is too slow for all of it. */
  public static Specimen of(Image whole, int side, double sigma255) {
    Image middle =
        Crops.centre(whole, Math.min(side, whole.width()), Math.min(side, whole.height()));
    float[] samples = middle.samples();
    double peak = Brightness.of(Images.raster(middle), Workers.ALONE).peak();
    double unit = peak == 0 ? 1 : peak;
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (samples[i] / unit);
    }
    return new Specimen(middle, sigma255 / 255 / unit);
  }

  Shape shape() {
    return Images.raster(image).shape();
  }

  Image image() {
    return image;
  }

  double sigma() {
    return sigma;
  }

  /** Returns the samples with more noise, which leaves no two patches equally near. */
  float[] withNoise(double sigma255, long seed) {
    return Noise.add(image, sigma255, seed).samples();
  }

  /** Returns the layouts that differ on this image. */
  List<Layout> layouts() {
    return Stream.of(Layout.values()).map(layout -> layout.on(shape())).distinct().toList();
  }

  static String spelling(Layout layout) {
    return layout.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
