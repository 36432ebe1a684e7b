package dev.qwsnm.internal.engine;

import dev.qwsnm.internal.analysis.BlurAnalysis;
import dev.qwsnm.internal.analysis.Diagnosis;
import dev.qwsnm.internal.analysis.blur.Family;
import dev.qwsnm.internal.analysis.noise.Clipping;
import dev.qwsnm.internal.analysis.noise.NoiseEstimator;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.engine.model.Brightness;
import dev.qwsnm.internal.engine.model.Gaps;
import dev.qwsnm.internal.engine.model.NamedKernel;
import dev.qwsnm.internal.engine.model.NoiseModel;
import dev.qwsnm.internal.engine.model.Observation;
import dev.qwsnm.internal.engine.model.Scene;
import dev.qwsnm.internal.engine.trace.Inspector;
import dev.qwsnm.internal.engine.trace.Observer;
import dev.qwsnm.internal.timing.TimedBackend;
import java.util.Objects;

/** One image on its way through a backend: its analysis, and then its task. */
public final class Job {
  private final ComputeBackend backend;
  private final Scene scene;

  /** The samples as they came. */
  private final Raster input;

  /** The same without their gaps. */
  private final Raster image;

  private final Observer observer;
  private final Brightness brightness;

  public Job(ComputeBackend backend, Scene given, Observer observer) {
    this.backend = backend;
    this.observer = observer;
    input = given.samples();
    Brightness whole = Brightness.of(input, backend.workers()).checked();
    scene = Gaps.areIn(whole) ? Gaps.hidden(given, whole) : given;
    image = scene.samples();
    brightness = Gaps.areIn(whole) ? Brightness.of(image, backend.workers()) : whole;
  }

  public NoiseModel estimateNoise() {
    return NoiseEstimator.estimate(image.greyIfPossible(), brightness);
  }

  public float[] denoise(Settings settings) {
    NoiseModel noise = settings.assumptions().noise();
    Diagnosis diagnosis = Diagnosis.plain(scene.greyIfPossible(), noise, null, null);
    observer.findings().accept(diagnosis);
    if (noise.sigma() * settings.strength() == 0) {
      observer.progress().accept(1);
      return input.samples().clone();
    }
    Raster denoised = restore(new Denoising(settings, brightness, noise), settings, diagnosis);
    if (!noise.correlated()) {
      // The bias comes from the noise that is there, however strongly that is smoothed.
      new Clipping(brightness.lowest(), brightness.highest(), noise.sigma())
          .undo(denoised.samples(), image.samples(), backend.workers());
    }
    return finished(denoised, diagnosis);
  }

  public float[] deblur(NamedKernel kernel, Settings settings) {
    checkKernel(kernel.psf());
    Scene source = kernel.psf().isReal() ? scene.greyIfPossible() : scene;
    return deblur(analysis(source, settings).with(kernel), settings);
  }

  public float[] deblur(Family family, Settings settings) {
    return deblur(analysis(scene.greyIfPossible(), settings).fitting(family), settings);
  }

  private float[] deblur(Diagnosis diagnosis, Settings settings) {
    observer.findings().accept(diagnosis);
    Observation observation = diagnosis.observation();
    Task task =
        new Deblurring(
            settings, brightness, observation.noise(), Objects.requireNonNull(observation.blur()));
    return finished(restore(task, settings, diagnosis), diagnosis);
  }

  public float[] blur(Psf psf) {
    checkKernel(psf);
    try (Workspace work = backend.open(image.shape(), Progress.IGNORED)) {
      Buffer scaled = work.upload(image.cut(image.all(), 1 / brightness.unit()).samples());
      work.fourier(psf).convolve(scaled, scaled);
      Raster blurred = new Raster(image.shape(), work.release(scaled));
      blurred.multiply(brightness.unit());
      return blurred.samples();
    }
  }

  private BlurAnalysis analysis(Scene source, Settings settings) {
    return new BlurAnalysis(source, brightness, settings.assumptions(), backend.workers());
  }

  private Raster restore(Task task, Settings settings, Diagnosis diagnosis) {
    Inspector inspector = observer.inspector();
    if (inspector == null) {
      return new TiledRun(backend, image, brightness.unit(), observer, diagnosis)
          .of(task, settings.tile());
    }
    try (TimedBackend timed = new TimedBackend(backend)) {
      Raster result =
          new TiledRun(timed, image, brightness.unit(), observer, diagnosis)
              .of(task, settings.tile());
      inspector.stages(timed.seconds());
      return result;
    }
  }

  /** Takes back as much of the change as the diagnosis asks. */
  private float[] finished(Raster restored, Diagnosis diagnosis) {
    float[] result = restored.samples();
    float[] before = image.samples();
    float share = (float) diagnosis.share();
    for (int i = 0; share < 1 && i < result.length; i++) {
      result[i] = before[i] + share * (result[i] - before[i]);
    }
    diagnosis.kept().copy(input, result);
    observer.progress().accept(1);
    return result;
  }

  private void checkKernel(Psf psf) {
    if (!psf.isReal() && image.shape().channels() == 1) {
      throw new IllegalArgumentException(
          "a quaternion kernel mixes colours, and this image is grey; use a real kernel");
    }
  }
}
