package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.estimate.Estimate;
import dev.qwsnm.internal.estimate.Examination;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.model.Input;
import dev.qwsnm.internal.model.Kept;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Operator;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.timing.TimedBackend;
import java.util.OptionalInt;

/** Takes a picture through any task: prepare, estimate, tile and solve, finish. */
public record Pipeline(ComputeBackend backend, Settings settings, Observer observer) {
  /** The share of an enlargement's progress that denoising the small picture takes. */
  private static final double DENOISING_SHARE = 0.15;

  /** A restored picture, and what was found in its input. */
  public record Result(Raster image, Estimate estimate) {}

  public Result restore(Input input, Task task) {
    Estimate estimate = estimate(input, task, observer.progress().between(0, task.searchShare()));
    Raster solution =
        estimate.share() == 0
            ? input.samples().copy(input.samples().all(), 1)
            : finish(solve(estimate.observation(), task), estimate, input.samples());
    return new Result(solution, estimate);
  }

  /** Prepares a picture and finds its observation, without restoring it. */
  public Estimate estimate(Input input, Task task, Progress progress) {
    if (task.mixesColours()) {
      requireColour(input.samples());
    }
    Scene scene = Scene.of(input.alsoHiding(task.holes()), backend.workers());
    Estimate estimate =
        task.estimate()
            .apply(
                new Examination(
                    task.mixesColours() ? scene : scene.greyIfPossible(),
                    settings.assumptions(),
                    backend.workers(),
                    () -> Hardware.CPU.open(OptionalInt.empty(), 1),
                    progress));
    observer.findings().accept(estimate);
    return estimate;
  }

  private Raster solve(Observation y, Task task) {
    Progress progress = observer.progress().between(task.searchShare(), 1);
    Observation last = y;
    if (y.operator().scale() > 1) {
      // Noise has the form that was measured only at the picture's own size.
      Observation noisy = y.with(Operator.Identity.DENOISING);
      Raster calm =
          new TiledRun(
                  noisy,
                  settings,
                  Observer.of(progress.between(0, DENOISING_SHARE)),
                  backend.workers())
              .on(backend);
      last = Observation.of(Scene.of(Input.of(calm), backend.workers()), y.operator(), y.noise());
      progress = progress.between(DENOISING_SHARE, 1);
    }
    TiledRun run = new TiledRun(last, settings, observer.with(progress), backend.workers());
    if (observer.stages().isEmpty()) {
      return run.on(backend);
    }
    try (TimedBackend timed = new TimedBackend(backend)) {
      Raster x = run.on(timed);
      observer.stages().get().accept(timed.seconds());
      return x;
    }
  }

  /** Takes back as much of the change as the estimate asks, and puts the kept pixels back. */
  private static Raster finish(Raster solution, Estimate estimate, Raster input) {
    float[] x = solution.samples();
    float[] y = estimate.observation().samples().samples();
    float share = (float) estimate.share();
    for (int i = 0; share < 1 && i < x.length; i++) {
      x[i] = y[i] + share * (x[i] - y[i]);
    }
    Raster result = solution.withChannels(input.shape().channels());
    estimate.kept().copy(input, result);
    return result;
  }

  /** Returns the periodic convolution of a picture with a kernel. Its gaps stay as they are. */
  public static Raster blur(ComputeBackend backend, Raster sharp, Psf psf) {
    if (!psf.isReal()) {
      requireColour(sharp);
    }
    Scene scene = Scene.of(Input.of(sharp), backend.workers());
    double unit = scene.brightness().unit();
    try (Workspace work = backend.open(sharp.shape(), Progress.IGNORED)) {
      Buffer scaled = work.upload(scene.samples().cut(sharp.all(), 1 / unit).samples());
      work.fourier(psf).convolve(scaled, scaled);
      Raster blurred = new Raster(sharp.shape(), work.release(scaled)).cut(sharp.all(), unit);
      new Kept(scene.gaps()).copy(sharp, blurred);
      return blurred;
    }
  }

  private static void requireColour(Raster image) {
    if (image.shape().channels() == 1) {
      throw new IllegalArgumentException(
          "a quaternion kernel mixes colours, and this image is grey; use a real kernel");
    }
  }
}
