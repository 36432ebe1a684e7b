package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.estimate.Assumptions;
import dev.qwsnm.internal.estimate.BlurAnalysis;
import dev.qwsnm.internal.estimate.Diagnosis;
import dev.qwsnm.internal.estimate.blur.Family;
import dev.qwsnm.internal.estimate.noise.NoiseAnalysis;
import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.Kept;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Prepared;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.Trust;
import dev.qwsnm.internal.solve.Clipping;
import dev.qwsnm.internal.solve.FaintStars;
import dev.qwsnm.internal.solve.MeanKeeper;
import dev.qwsnm.internal.solve.Meter;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** One image on its way through a backend: its analysis, and then its task. */
public final class RestoreJob {
  /** The part of the progress that the search for a kernel takes. */
  private static final double SEARCH_SHARE = 0.3;

  private final ComputeBackend backend;
  private final Scene scene;

  /** The samples as they came. */
  private final Raster input;

  /** The same without their gaps. */
  private final Raster image;

  private Observer observer;
  private final Brightness brightness;
  private final BitSet gaps;

  public RestoreJob(ComputeBackend backend, Scene given, Observer observer) {
    this.backend = backend;
    this.observer = observer;
    input = given.samples();
    Prepared picture = Prepared.of(given, backend.workers());
    scene = picture.scene();
    image = scene.samples();
    brightness = picture.brightness();
    gaps = picture.gaps();
  }

  private NoiseFindings noise(Scene source, Assumptions given, NoiseAnalysis.Sought sought) {
    return new NoiseAnalysis(source, brightness, backend.workers())
        .find(
            given.noise(), given.impulses() && !given.exact() ? sought : NoiseAnalysis.Sought.NONE);
  }

  public float[] denoise(Settings settings) {
    Scene source = scene.greyIfPossible();
    NoiseFindings found = noise(source, settings.assumptions(), NoiseAnalysis.Sought.ALL);
    NoiseModel noise = found.model();
    Diagnosis diagnosis = Diagnosis.noisy(source, found);
    observer.findings().accept(diagnosis, found);
    if (settings.strength() == 0 || (noise.sigma() == 0 && found.impulses().isEmpty())) {
      return unchanged();
    }
    Workers workers = backend.workers();
    Observation data = diagnosis.observation();
    Raster denoised =
        restore(
            new Denoising(settings, brightness, data, found.impulses().cardinality(), workers),
            settings,
            diagnosis);
    if (noise.variation().followsBrightness()) {
      MeanKeeper.correct(denoised.samples(), data, brightness, workers);
    } else if (noise.isPlain()) {
      // The bias comes from the noise that is there, however strongly that is smoothed.
      new Clipping(brightness.lowest(), brightness.highest(), noise.sigma())
          .undo(denoised.samples(), image.samples(), workers);
    }
    if (!settings.assumptions().exact()) {
      FaintStars.restore(denoised.samples(), data, brightness, workers);
    }
    return finished(denoised, diagnosis);
  }

  public float[] deblur(NamedKernel kernel, Settings settings) {
    checkKernel(kernel.psf());
    return deblur(
        kernel.psf().isReal() ? scene.greyIfPossible() : scene,
        settings,
        analysis -> analysis.with(kernel));
  }

  public float[] deblur(Family family, Settings settings) {
    return deblur(scene.greyIfPossible(), settings, analysis -> analysis.fitting(family));
  }

  /** Finds the blur too. */
  public float[] deblur(Settings settings) {
    Observer whole = observer;
    observer = whole.between(SEARCH_SHARE, 1);
    return deblur(
        scene.greyIfPossible(), settings, search(settings, whole.between(0, SEARCH_SHARE)));
  }

  /** Only tells the observer of the blur. */
  public void findBlur(Settings settings) {
    examine(scene.greyIfPossible(), settings, search(settings, observer));
    observer.progress().accept(1);
  }

  private static Function<BlurAnalysis, Diagnosis> search(Settings settings, Observer watcher) {
    return analysis -> {
      Meter meter = new Meter(watcher, 1);
      meter.begin(1);
      return analysis.finding(settings.kernelSize(), meter);
    };
  }

  private Diagnosis examine(
      Scene source, Settings settings, Function<BlurAnalysis, Diagnosis> examination) {
    Assumptions given = settings.assumptions();
    NoiseFindings noise =
        noise(
            source,
            given,
            given.plain() ? NoiseAnalysis.Sought.NONE : NoiseAnalysis.Sought.SALT_AND_PEPPER);
    Diagnosis diagnosis =
        examination.apply(new BlurAnalysis(source, brightness, given, noise, backend.workers()));
    observer.findings().accept(diagnosis, noise);
    return diagnosis;
  }

  private float[] deblur(
      Scene source, Settings settings, Function<BlurAnalysis, Diagnosis> examination) {
    Diagnosis diagnosis = examine(source, settings, examination);
    if (diagnosis.share() == 0) {
      return unchanged();
    }
    Observation observation = diagnosis.observation();
    Task task =
        new Deblurring(
            settings,
            brightness,
            observation.noise(),
            Objects.requireNonNull(observation.blur()),
            observation.shape());
    return finished(restore(task, settings, diagnosis), diagnosis);
  }

  public float[] blur(Psf psf) {
    checkKernel(psf);
    try (Workspace work = backend.open(image.shape(), Progress.IGNORED)) {
      Buffer scaled =
          work.upload(
              new Observation(
                      image,
                      Trust.allBut(Marks.ofPixels(gaps, image.shape().channels())),
                      NoiseModel.white(0),
                      null)
                  .tile(image.all(), 1 / brightness.unit())
                  .samples()
                  .cut()
                  .samples());
      work.fourier(psf).convolve(scaled, scaled);
      Raster blurred = new Raster(image.shape(), work.release(scaled));
      blurred.multiply(brightness.unit());
      new Kept(gaps, Map.of()).copy(input, blurred.samples());
      return blurred.samples();
    }
  }

  private Raster restore(Task task, Settings settings, Diagnosis diagnosis) {
    return new TiledRun(backend, image, brightness.unit(), observer, diagnosis)
        .of(task, settings.tile());
  }

  private float[] unchanged() {
    observer.progress().accept(1);
    return input.samples().clone();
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
