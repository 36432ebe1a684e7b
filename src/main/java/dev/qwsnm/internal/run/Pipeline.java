package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Host;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.estimate.Estimate;
import dev.qwsnm.internal.estimate.Examination;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.model.Enlargement;
import dev.qwsnm.internal.model.Input;
import dev.qwsnm.internal.model.Kept;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Operator;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.timing.TimedBackend;
import java.util.BitSet;
import java.util.OptionalInt;

/** Takes a picture through any task: prepare, estimate, tile and solve, finish. */
public record Pipeline(ComputeBackend backend, Settings settings, Observer observer) {
  /** The share of an enlargement's progress that denoising the small picture takes. */
  private static final double DENOISING_SHARE = 0.15;

  /** A restored picture, and what was found in its input. */
  public record Result(Raster image, Estimate estimate) {}

  public Result restore(Input input, Task task) {
    Raster given = input.samples();
    Region part = settings.partOf(given.shape().width(), given.shape().height());
    Estimate estimate = estimate(input, task, observer.progress().between(0, task.searchShare()));
    Observation y = estimate.observation();
    int scale = y.operator().scale();
    boolean idle = estimate.share() * settings.amount() == 0 && task.holes().isEmpty();
    if (idle && scale == 1) {
      return new Result(given.copy(part, 1), estimate);
    }
    Raster solution = idle ? Enlargement.smooth(y.samples(), part, scale) : solve(y, part, task);
    return new Result(finish(solution, estimate, given, part, task.holes()), estimate);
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
                    new Host(backend.workers(), () -> Hardware.CPU.open(OptionalInt.empty(), 1)),
                    progress));
    observer.findings().accept(estimate);
    return estimate;
  }

  private Raster solve(Observation y, Region part, Task task) {
    Progress progress = observer.progress().between(task.searchShare(), 1);
    int scale = y.operator().scale();
    Observation last = y;
    if (scale > 1) {
      Raster calm = denoisedAround(y, part, progress.between(0, DENOISING_SHARE));
      last = Observation.of(Scene.of(Input.of(calm), backend.workers()), y.operator(), y.noise());
      progress = progress.between(DENOISING_SHARE, 1);
    }
    TiledRun run = new TiledRun(last, part, settings, observer.with(progress), backend.workers());
    if (observer.stages().isEmpty()) {
      return run.on(backend);
    }
    try (TimedBackend timed = new TimedBackend(backend)) {
      Raster x = run.on(timed);
      observer.stages().get().accept(timed.seconds());
      return x;
    }
  }

  /**
   * Returns a small picture, denoised wherever the enlargement of a part reads it. Noise has the
   * form that was measured only at the picture's own size.
   */
  private Raster denoisedAround(Observation y, Region part, Progress progress) {
    Observer quiet = Observer.of(progress);
    Region read = new TiledRun(y, part, settings, quiet, backend.workers()).surroundings();
    Raster calm =
        new TiledRun(y.with(Operator.Identity.DENOISING), read, settings, quiet, backend.workers())
            .on(backend);
    if (read.covers(y.shape())) {
      return calm;
    }
    Raster whole = y.samples().copy(y.samples().all(), 1);
    whole.paste(read, calm, 0, 0, 1);
    return whole;
  }

  /**
   * Takes back as much of the change as the estimate and the user ask, except in the holes, and
   * puts the kept pixels back.
   */
  private Raster finish(
      Raster solution, Estimate estimate, Raster input, Region part, BitSet holes) {
    Observation y = estimate.observation();
    double share = estimate.share() * settings.amount();
    if (share < 1) {
      float[] x = solution.samples();
      float[] unchanged = Enlargement.smooth(y.samples(), part, y.operator().scale()).samples();
      BitSet filled = Marks.ofPixels(holes, y.shape(), part);
      for (int i = filled.nextClearBit(0); i < x.length; i = filled.nextClearBit(i + 1)) {
        x[i] = (float) (unchanged[i] + share * ((double) x[i] - unchanged[i]));
      }
    }
    Raster result = solution.withChannels(input.shape().channels());
    estimate.kept().copy(input, part, result);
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
