package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Options;
import dev.qwsnm.Preset;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.access.Damage;
import dev.qwsnm.internal.access.Images;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Enlargement by the usual protocol: a bicubic reduction rounded to 8 bits, scored on luma without
 * a frame.
 */
@Command(name = "upscale", description = "Enlarging Set5, clean and with noise or JPEG.")
final class UpscaleBenchmark implements Callable<Integer> {
  @Parameters(description = "The folder that holds set5/.")
  private Path data;

  @Option(names = "--preset", split = ",", description = "Default: balanced,best.")
  private List<Preset> presets = List.of(Preset.BALANCED, Preset.BEST);

  @Option(names = "--python", description = "A Python that has OpenCV.")
  private String python = "/usr/bin/python3";

  private final Scores scores = new Scores();

  @Override
  public Integer call() throws IOException {
    List<Image> set5 = List.copyOf(DataSet.read(data.resolve("set5")).values());
    try (Restorer restorer = Restorer.open(Backend.CPU)) {
      for (Preset preset : presets) {
        Options exact = Options.defaults().withPreset(preset).withSigma(0);
        double[] bounds =
            preset == Preset.BEST
                ? new double[] {37.54, 33.74, 31.66}
                : preset == Preset.BALANCED ? new double[] {37.42, 33.71, 31.5} : new double[3];
        IntStream.rangeClosed(2, 4)
            .forEach(
                scale ->
                    scores.atLeast(
                        preset + ", " + scale + " times",
                        mean(set5, scale, 0, 0, small -> restorer.upscale(small, scale, exact)),
                        bounds[scale - 2]));
      }
      for (int i = 0; i < 6; i++) {
        int scale = 2 + i % 3;
        int sigma = i < 3 ? 5 : 0;
        int quality = i < 3 ? 0 : 85;
        scores.atLeast(
            (i < 3 ? "Noise of 5, " : "JPEG 85, ")
                + scale
                + " times, against denoising and Lanczos",
            mean(
                set5,
                scale,
                sigma,
                quality,
                small -> restorer.upscale(small, scale, Options.defaults())),
            mean(
                set5,
                scale,
                sigma,
                quality,
                small -> lanczos(restorer.denoise(small, Options.defaults()), scale)));
      }
    }
    return scores.exitCode();
  }

  private static double mean(
      List<Image> images, int scale, double sigma, int quality, UnaryOperator<Image> enlarge) {
    return images.stream()
        .mapToDouble(
            clean -> {
              try {
                Image large =
                    enlarge.apply(
                        Camera.saved(
                            new Damage(null, scale, sigma, 0).apply(clean, 1, 1), quality));
                Region inner =
                    new Region(scale, scale, large.width() - 2 * scale, large.height() - 2 * scale);
                return Quality.psnr(luma(Quality.clip(large), inner), luma(clean, inner));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            })
        .average()
        .orElseThrow();
  }

  /** BT.601, from 16 to 235. */
  private static Image luma(Image image, Region region) {
    float[] rgb = Images.raster(image).copy(region, 1).samples();
    float[] luma = new float[rgb.length / 3];
    for (int i = 0; i < luma.length; i++) {
      luma[i] = (65.481f * rgb[3 * i] + 128.553f * rgb[3 * i + 1] + 24.966f * rgb[3 * i + 2]) / 255;
    }
    return Image.wrap(region.width(), region.height(), 1, luma);
  }

  private Image lanczos(Image small, int scale) {
    try {
      Path file =
          Files.createDirectories(Processes.ROOT.resolve("target/peers")).resolve("lanczos.png");
      OutputFiles.write(new Picture(small, null, Depth.SIXTEEN_BIT), file);
      Processes.output(
          Processes.command(
              python,
              Processes.ROOT.resolve("benchmarks/peers/opencv_lanczos.py"),
              file,
              file,
              scale));
      return DataSet.image(file);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("OpenCV did not run: " + e.getMessage(), e);
    }
  }
}
