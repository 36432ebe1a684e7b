package dev.qwsnm.internal.validation;

import dev.qwsnm.Decomposition;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Options;
import dev.qwsnm.Preset;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.quality.Crops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Every check on one specimen. The reference runs once, however many backends are held against it.
 */
public final class Validation {
  /** A PSNR of 50 dB. */
  private static final double WHOLE_JOB = 255 / Math.pow(10, 50 / 20.0);

  private final List<Check> checks = new ArrayList<>();

  /**
   * Prepares the stages, denoising and deblurring in every layout, and the other tasks, with a
   * preset.
   */
  public Validation(Specimen specimen, Preset preset) {
    String name = preset.name().toLowerCase(Locale.ROOT);
    Options options = Options.defaults().withPreset(preset).withSigma(255 * specimen.sigma());
    checks.addAll(StageChecks.on(specimen));
    for (Layout layout : specimen.layouts()) {
      for (Kernel kernel : Arrays.asList(null, Kernel.motion(6, 35))) {
        add(
            new Workload(
                specimen.image(),
                kernel,
                options.withDecomposition(Decomposition.valueOf(layout.name()))),
            name + ", " + Specimen.spelling(layout));
      }
    }
    Image image = specimen.image();
    add(new Workload(image, null, 1, mask(image), options), name);
    add(
        new Workload(
            Crops.centre(image, (image.width() + 2) / 3, (image.height() + 2) / 3),
            null,
            2,
            null,
            options),
        name);
  }

  /** Hides every fourth pixel, and never the first. */
  private static Image mask(Image image) {
    float[] mask = new float[image.width() * image.height()];
    IntStream.range(0, mask.length / 4).forEach(i -> mask[4 * i + 3] = 1);
    return Image.wrap(image.width(), image.height(), 1, mask);
  }

  private void add(Workload job, String settings) {
    checks.add(
        new Check(
            job.task() + ", " + settings,
            WHOLE_JOB,
            job.kernel() != null || job.scale() > 1,
            backend -> job.runOn(backend).samples()));
  }

  /**
   * Runs the checks, and reports the finished share after each.
   *
   * @param twins the backends among them that differ from another only in the Fourier steps
   */
  public List<Finding> run(
      ComputeBackend reference,
      List<ComputeBackend> backends,
      List<ComputeBackend> twins,
      DoubleConsumer progress) {
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < checks.size(); i++) {
      Check check = checks.get(i);
      float[] expected = check.compute().apply(reference);
      for (ComputeBackend backend : backends) {
        if (!check.fourier() && twins.contains(backend)) {
          continue;
        }
        double error = Check.error(check.compute().apply(backend), expected);
        findings.add(new Finding(backend.description(), check.name(), error, check.tolerance()));
      }
      progress.accept((i + 1.0) / checks.size());
    }
    return findings;
  }
}
