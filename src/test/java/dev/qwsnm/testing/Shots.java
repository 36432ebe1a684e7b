package dev.qwsnm.testing;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.Quality;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import javax.imageio.ImageIO;

/** A photograph, and what cameras and files do to it. */
public final class Shots {
  /** A bent path, as camera shake leaves. */
  public static final Kernel SHAKE = shake();

  static final int MARGIN = 12;

  private Shots() {}

  /** Returns the middle of the example photograph. */
  public static Image photograph(int side) {
    return Photograph.ASTRONAUT.middle(side);
  }

  /** Returns a scene that is large enough for a blurred picture of the given side. */
  public static Image scene(int side) {
    return Photograph.ASTRONAUT.scene(side);
  }

  /** Returns the part of a scene that the picture shows. */
  public static Image framed(Image scene) {
    return Crops.centre(scene, scene.width() - 2 * MARGIN, scene.height() - 2 * MARGIN);
  }

  /** Blurs a scene, with light from beyond the frame. */
  public static Image blurred(Image scene, Kernel kernel) {
    try (Restorer restorer = Restorer.open(Backend.CPU, 1)) {
      return framed(restorer.blur(scene, kernel));
    }
  }

  /** Blurs the light of a scene, which may be far above white, and returns stored values. */
  public static Image throughALens(Image light, Kernel kernel) {
    return stored(blurred(light, kernel));
  }

  public static Image stored(Image light) {
    return mapped(light, value -> Math.pow(Math.max(0, value), 1 / 2.2));
  }

  /**
   * Returns the light of a dim scene with seven small lamps of unlike strength, the first at 40, 30
   * in the picture.
   */
  public static Image night(Photograph photograph, int side) {
    Image light = mapped(photograph.scene(side), value -> 0.1 * Math.pow(value, 2.2));
    for (int lamp = 0; lamp < 7; lamp++) {
      paint(
          light,
          MARGIN + 40 + 67 * lamp % (side - 60),
          MARGIN + 30 + lamp * (side - 50) / 7,
          1,
          1,
          15 + 12 * lamp * lamp);
    }
    return light;
  }

  /** Adds white noise, clips and rounds to 8 bits. */
  public static Image recorded(Image picture, double sigma) {
    return Image.of(Noise.add(picture, sigma, 7).toBufferedImage());
  }

  /** Saves at quality 75, and reads back. */
  public static Image jpeg(Image picture) {
    try {
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      ImageIO.write(picture.toBufferedImage(), "jpeg", file);
      return Image.of(ImageIO.read(new ByteArrayInputStream(file.toByteArray())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Image mapped(Image image, DoubleUnaryOperator function) {
    float[] samples = new float[image.samples().length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) function.applyAsDouble(image.samples()[i]);
    }
    return Image.wrap(image.width(), image.height(), image.channels(), samples);
  }

  /** Sets a rectangle of an image to one value. */
  public static void paint(Image image, int left, int top, int width, int height, float value) {
    int n = image.channels();
    for (int y = top; y < top + height; y++) {
      Arrays.fill(
          image.samples(),
          (y * image.width() + left) * n,
          (y * image.width() + left + width) * n,
          value);
    }
  }

  /** Returns a copy of a rectangle of an image. */
  public static Image part(Image image, int left, int top, int width, int height) {
    Raster whole = Images.raster(image);
    return Image.wrap(
        width,
        height,
        image.channels(),
        whole.copy(new Region(left, top, width, height), 1).samples());
  }

  /** Returns by how many decibels a result, once clipped, is nearer to the truth than its input. */
  public static double gain(Image input, Image result, Image truth) {
    return Scenes.decibels(Quality.clip(result), Quality.clip(truth))
        - Quality.psnr(input, Quality.clip(truth));
  }

  private static Kernel shake() {
    double[] weights = new double[13 * 13];
    for (double t = 0; t < 1; t += 0.002) {
      weights[13 * (int) (6.5 + 4 * Math.sin(5 * t - 1)) + (int) (2 + 9 * t)] += 0.5 + t * t;
    }
    return Kernel.of(13, 13, weights);
  }
}
