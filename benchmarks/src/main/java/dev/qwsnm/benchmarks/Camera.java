package dev.qwsnm.benchmarks;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Quality;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Makes pictures that break the paper's model, as a camera and its file do. */
final class Camera {
  /** The scene reaches so far past each side of the picture. */
  static final int MARGIN = 16;

  private static final int LAMPS = 3;

  private Camera() {}

  /** Returns a scene with a few points that are 5 to 60 times as bright as white. */
  static Image withLamps(Image scene, long seed) {
    Random random = new Random(seed);
    float[] samples = scene.samples().clone();
    int n = scene.channels();
    for (int lamp = 0; lamp < LAMPS; lamp++) {
      int x = 2 * MARGIN + random.nextInt(scene.width() - 4 * MARGIN);
      int y = 2 * MARGIN + random.nextInt(scene.height() - 4 * MARGIN);
      int side = 1 + random.nextInt(3);
      float light = (float) (5 * Math.pow(12, random.nextDouble()));
      for (int row = y; row < y + side; row++) {
        Arrays.fill(
            samples, (row * scene.width() + x) * n, (row * scene.width() + x + side) * n, light);
      }
    }
    return Image.wrap(scene.width(), scene.height(), n, samples);
  }

  /** Blurs a scene, as light or as stored values. The result wraps around, within the margin. */
  static Image blurred(Restorer restorer, Image scene, Kernel kernel, boolean linear) {
    return linear
        ? mapped(restorer.blur(mapped(scene, Camera::light), kernel), Camera::stored)
        : restorer.blur(scene, kernel);
  }

  /** Values above 1 are light already. */
  private static double light(double v) {
    if (v > 1) {
      return v;
    }
    return v <= 0.04045 ? v / 12.92 : Math.pow((v + 0.055) / 1.055, 2.4);
  }

  private static double stored(double light) {
    return light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
  }

  static Image mapped(Image image, DoubleUnaryOperator function) {
    float[] samples = image.samples().clone();
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) function.applyAsDouble(samples[i]);
    }
    return Image.wrap(image.width(), image.height(), image.channels(), samples);
  }

  /** Returns the trace of a hand that drifts at random, about so many pixels long. */
  static Kernel shake(int length, long seed) {
    Random random = new Random(seed * 7919 + 13);
    int steps = 400;
    double[][] path = new double[2][steps];
    for (double[] axis : path) {
      double speed = random.nextGaussian();
      for (int i = 1; i < steps; i++) {
        speed = 0.99 * speed + 0.14 * random.nextGaussian();
        axis[i] = axis[i - 1] + speed;
      }
      double mean = Arrays.stream(axis).sum() / steps;
      Arrays.setAll(axis, i -> axis[i] - mean);
    }
    double reach =
        Stream.of(path).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    int side = length / 2 * 2 + 3;
    double[] weights = new double[side * side];
    for (int i = 0; i < steps; i++) {
      double x = (side - 1) / 2.0 + path[0][i] / reach * (side - 3) / 2;
      double y = (side - 1) / 2.0 + path[1][i] / reach * (side - 3) / 2;
      for (int corner = 0; corner < 4; corner++) {
        int u = (int) x + corner % 2;
        int v = (int) y + corner / 2;
        weights[v * side + u] += (1 - Math.abs(x - u)) * (1 - Math.abs(y - v));
      }
    }
    return Kernel.of(side, side, weights);
  }

  static Image withoutMargin(Image scene) {
    return Crops.centre(scene, scene.width() - 2 * MARGIN, scene.height() - 2 * MARGIN);
  }

  /**
   * Returns the picture after 8 bits, and after a JPEG with halved chroma unless the quality is 0.
   */
  static Image saved(Image picture, int quality) throws IOException {
    BufferedImage rounded = picture.toBufferedImage();
    if (quality == 0) {
      return Image.of(rounded);
    }
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionQuality(quality / 100f);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(rounded, null, null), settings);
    } finally {
      writer.dispose();
    }
    return Image.of(ImageIO.read(new ByteArrayInputStream(file.toByteArray())));
  }

  /** Returns the PSNR without a frame of 15 pixels, at the best shift in quarter pixels. */
  static double alignedPsnr(Image restored, Image truth, int reach) {
    Image clipped = Quality.clip(restored);
    double[] best = {0, 0, squaredError(clipped, truth, 0, 0)};
    for (double step : new double[] {1, 0.25}) {
      double[] centre = best;
      int count = step == 1 ? reach : 3;
      for (int v = -count; v <= count; v++) {
        for (int u = -count; u <= count; u++) {
          double error = squaredError(clipped, truth, centre[0] + u * step, centre[1] + v * step);
          best =
              error < best[2]
                  ? new double[] {centre[0] + u * step, centre[1] + v * step, error}
                  : best;
        }
      }
    }
    return -10 * Math.log10(best[2]);
  }

  private static double squaredError(Image image, Image truth, double across, double down) {
    int frame = 15;
    int n = image.channels();
    int stride = image.width() * n;
    int shift = (int) Math.floor(down) * stride + (int) Math.floor(across) * n;
    double u = across - Math.floor(across);
    double v = down - Math.floor(down);
    float[] s = image.samples();
    double sum = 0;
    for (int y = frame; y < image.height() - frame; y++) {
      for (int i = y * stride + frame * n; i < (y + 1) * stride - frame * n; i++) {
        int j = i + shift;
        double error =
            (1 - v) * ((1 - u) * s[j] + u * s[j + n])
                + v * ((1 - u) * s[j + stride] + u * s[j + stride + n])
                - truth.samples()[i];
        sum += error * error;
      }
    }
    return sum / (image.height() - 2 * frame) / (stride - 2 * frame * n);
  }
}
