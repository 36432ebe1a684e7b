package dev.qwsnm.internal.validation;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Preset;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Damage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;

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
    checks.addAll(StageChecks.on(specimen));
    Image image = specimen.image();
    double sigma = 255 * specimen.sigma();
    for (Layout layout : specimen.layouts()) {
      for (Kernel kernel : Arrays.asList(null, Kernel.motion(6, 35))) {
        add(
            new Workload(image, new Damage(kernel, 1, sigma, 0), 0),
            preset,
            layout,
            name + ", " + Specimen.spelling(layout));
      }
    }
    add(new Workload(image, new Damage(null, 1, sigma, 0.25), 0), preset, Layout.STACKED, name);
    Image small = Crops.centre(image, (image.width() + 2) / 3, (image.height() + 2) / 3);
    add(new Workload(small, new Damage(null, 2, sigma, 0), 0), preset, Layout.STACKED, name);
  }

  private void add(Workload job, Preset preset, Layout layout, String settings) {
    checks.add(
        new Check(
            job.task() + ", " + settings,
            WHOLE_JOB,
            job.hasFourierSteps(),
            backend -> job.runOn(backend, job.settings(preset, layout)).samples()));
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
