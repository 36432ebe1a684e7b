package dev.qwsnm.benchmarks;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Options;
import dev.qwsnm.Preset;
import dev.qwsnm.Restorer;
import dev.qwsnm.benchmarks.Scores.Kind;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Damage;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Enlargement by the usual protocol: a bicubic reduction rounded to 8 bits, scored on luma without
 * a frame.
 */
@Command(name = "upscale", description = "Enlarging Set5, clean and with noise or JPEG.")
final class UpscaleBenchmark implements Callable<Integer> {
  private static final List<Preset> PUBLISHED = List.of(Preset.BALANCED, Preset.BEST);
  private static final List<Integer> SCALES = List.of(2, 3, 4);

  private enum Part {
    CLEAN,
    NOISE,
    JPEG
  }

  @Parameters(description = "The folder that holds set5/.")
  private Path data;

  @Option(names = "--preset", split = ",", description = "Default: balanced,best.")
  private List<Preset> presets = PUBLISHED;

  @Option(names = "--python", description = "A Python that has OpenCV.")
  private String python = "/usr/bin/python3";

  @Option(names = "--scale", split = ",", description = "Default: 2,3,4.")
  private List<Integer> scales = SCALES;

  @Option(
      names = "--only",
      split = ",",
      description = "Any of clean, noise and jpeg. The last two need OpenCV.")
  private List<Part> parts = List.of(Part.values());

  private final Manual manual = Manual.performance("Inpainting and enlargement");
  private final Scores scores = new Scores(manual);

  @Override
  public Integer call() throws IOException {
    List<Image> set5 = List.copyOf(DataSet.read(data.resolve("set5")).values());
    try (Restorer restorer = Restorer.open(Backend.CPU)) {
      for (Part part : parts) {
        for (int scale : scales) {
          switch (part) {
            case CLEAN -> presets.forEach(preset -> clean(restorer, set5, scale, preset));
            case NOISE -> damaged("Noise of 5", restorer, set5, scale, 5, 0);
            case JPEG -> damaged("JPEG 85", restorer, set5, scale, 0, 85);
          }
        }
      }
    }
    return scores.exitCode();
  }

  private void clean(Restorer restorer, List<Image> images, int scale, Preset preset) {
    Options exact = Options.defaults().withPreset(preset).withSigma(0);
    scores.checkIf(
        PUBLISHED.contains(preset) && SCALES.contains(scale),
        Manual.nameOf(preset) + ", with --sigma 0",
        scale + " times",
        Kind.PSNR,
        mean(images, scale, 0, 0, small -> restorer.upscale(small, scale, exact)));
  }

  private void damaged(
      String damage, Restorer restorer, List<Image> images, int scale, int sigma, int quality) {
    Options none = Options.defaults();
    double ours =
        mean(images, scale, sigma, quality, small -> restorer.upscale(small, scale, none));
    double theirs =
        mean(images, scale, sigma, quality, small -> lanczos(restorer.denoise(small, none), scale));
    String row = damage + ", with no options";
    String rival = damage + ", by denoise and Lanczos interpolation";
    String column = scale + " times";
    boolean published = SCALES.contains(scale);
    scores.checkIf(published, row, column, Kind.PSNR, ours);
    scores.checkIf(published, rival, column, Kind.PSNR, theirs);
    if (published) {
      scores.check(
          damage + ", ahead of Lanczos: " + column,
          manual.figure(row, column).minus(manual.figure(rival, column)),
          Kind.LEAD,
          ours - theirs);
    }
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
