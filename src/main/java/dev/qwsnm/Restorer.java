package dev.qwsnm;

import dev.qwsnm.internal.backend.Activity;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.cuda.driver.CudaFailure;
import dev.qwsnm.internal.estimate.blur.Family;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.model.Input;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.Reduction;
import dev.qwsnm.internal.run.Pipeline;
import dev.qwsnm.internal.run.Task;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Denoises, deblurs, fills and enlarges images on one backend. Reuse it for many images, and close
 * it at the end.
 *
 * <pre>{@code
 * try (Restorer restorer = Restorer.open()) {
 *   Image clean = restorer.denoise(noisy, Options.defaults().withSigma(25));
 * }
 * }</pre>
 *
 * <p>Threads may share a restorer; it takes their calls one at a time. Separate restorers work side
 * by side. A pixel with a NaN or an infinity is no data: it affects no other, and comes out as it
 * is. The methods throw {@link DeviceException} when a GPU fails, and {@link IllegalStateException}
 * once it is closed. CUDA binds a GPU to a thread of the operating system, so call a restorer that
 * has one from platform threads, not from virtual ones.
 */
public final class Restorer implements AutoCloseable {

  private final ComputeBackend backend;
  private boolean closed;

  Restorer(ComputeBackend backend) {
    this.backend = backend;
  }

  /** Opens the fastest backend that works here, with a thread for each core. */
  public static Restorer open() {
    return open(Backend.AUTO);
  }

  /**
   * Opens a backend, with a thread for each core.
   *
   * @throws BackendUnavailableException if that backend cannot run here
   */
  public static Restorer open(Backend backend) {
    return open(backend, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Opens a backend with 1 to 4096 threads. Their number never changes a result.
   *
   * @throws BackendUnavailableException if that backend cannot run here
   */
  public static Restorer open(Backend backend, int threads) {
    return open(backend, threads, OptionalInt.empty());
  }

  /**
   * Opens the GPU with the given CUDA index. The backend is {@code CUDA}, or {@code AUTO}, which
   * then never falls back to the CPU.
   *
   * @throws BackendUnavailableException if that GPU cannot be used
   */
  public static Restorer open(Backend backend, int threads, int device) {
    Checks.require(device >= 0, "device must be 0 or more, not %d", device);
    Checks.require(
        backend == Backend.CUDA || backend == Backend.AUTO,
        "a device is a GPU; leave it out, or use Backend.CUDA in place of %s",
        backend);
    return open(Backend.CUDA, threads, OptionalInt.of(device));
  }

  private static Restorer open(Backend backend, int threads, OptionalInt device) {
    Workers.checkCount(threads);
    try {
      return new Restorer(Hardware.valueOf(backend.name()).open(device, threads));
    } catch (CudaFailure e) {
      throw new BackendUnavailableException(String.valueOf(e.getMessage()));
    }
  }

  /** Names the backend in use and what it runs on. */
  public String description() {
    return backend.description();
  }

  /** Returns the backend in use, which is never {@link Backend#AUTO}. */
  public Backend backend() {
    return Backend.valueOf(Hardware.of(backend).name());
  }

  /** Returns a denoised copy of an image. */
  public Image denoise(Image noisy, Options options) {
    return denoise(noisy, options, Monitor.none());
  }

  /** Returns a denoised copy of a picture, with its depth, colour space and alpha. */
  public BufferedImage denoise(BufferedImage noisy, Options options) {
    return denoise(Image.of(noisy), options).toBufferedImage(partOf(noisy, options));
  }

  /** Returns a denoised copy of an image, under a monitor. */
  public Image denoise(Image noisy, Options options, Monitor monitor) {
    return run(noisy, monitor, options, Task.denoise());
  }

  /** Returns a deblurred and denoised copy of an image. */
  public Image deblur(Image blurred, Kernel kernel, Options options) {
    return deblur(blurred, kernel, options, Monitor.none());
  }

  /** Returns a deblurred and denoised copy of a picture, with its depth, colour space and alpha. */
  public BufferedImage deblur(BufferedImage blurred, Kernel kernel, Options options) {
    return deblur(Image.of(blurred), kernel, options).toBufferedImage(partOf(blurred, options));
  }

  /** Returns a deblurred and denoised copy of an image, under a monitor. */
  public Image deblur(Image blurred, Kernel kernel, Options options, Monitor monitor) {
    return run(blurred, monitor, options, Task.deblur(kernel.named(), options.hintsFor(blurred)));
  }

  /**
   * Fits the numbers of a kernel to an image, and returns a deblurred and denoised copy. The
   * monitor's {@link Findings} hold the kernel.
   *
   * @throws IllegalArgumentException if the image is too small or too plain to show a blur
   */
  public Image deblur(Image blurred, KernelShape shape, Options options, Monitor monitor) {
    return run(
        blurred,
        monitor,
        options,
        Task.deblur(Family.valueOf(shape.name()), options.hintsFor(blurred)));
  }

  /**
   * Finds the blur of an image, and returns a deblurred and denoised copy. A sharp image comes back
   * as it is; the {@link Findings} of a monitor say so.
   */
  public Image deblur(Image blurred, Options options) {
    return deblur(blurred, options, Monitor.none());
  }

  /** Finds the blur of an image, and returns a deblurred and denoised copy, under a monitor. */
  public Image deblur(Image blurred, Options options, Monitor monitor) {
    return run(blurred, monitor, options, Task.deblurBlind(options.hintsFor(blurred)));
  }

  /**
   * Finds the blur of an image without undoing it. The kernel of a sharp image is a single point.
   */
  public Findings findBlur(Image blurred, Options options, Monitor monitor) {
    Task task = Task.deblurBlind(options.hintsFor(blurred));
    return new Findings(
        watched(
            blurred.channels(),
            options,
            monitor,
            pipeline -> pipeline.estimate(blurred.input(), task, pipeline.observer().progress())));
  }

  /**
   * Returns a copy of an image with its missing pixels filled. The others keep their exact values,
   * unless the options give a noise level.
   *
   * @param mask as wide and high as the image; a pixel is missing where its mean is over one half
   * @throws IllegalArgumentException if the mask has another size, or hides everything
   */
  public Image inpaint(Image damaged, Image mask, Options options) {
    return inpaint(damaged, mask, options, Monitor.none());
  }

  /**
   * Fills an image under a monitor. With a null mask it fills the pixels that have a NaN or an
   * infinity.
   */
  public Image inpaint(Image damaged, @Nullable Image mask, Options options, Monitor monitor) {
    if (mask == null) {
      return run(
          damaged,
          monitor,
          options,
          Task.inpaint(Marks.pixelsBeyond(damaged.input().samples(), Float.MAX_VALUE), false));
    }
    Checks.maskFits(mask.input().samples().shape(), damaged);
    return run(
        damaged, monitor, options, Task.inpaint(Marks.whitePixels(mask.input().samples()), true));
  }

  /**
   * Returns a denoised copy of an image that is 2, 3 or 4 times as wide and high. It undoes a
   * bicubic reduction.
   */
  public Image upscale(Image small, int scale, Options options) {
    return upscale(small, scale, null, options, Monitor.none());
  }

  /**
   * Enlarges an image under a monitor.
   *
   * @param kernel the blur that came before the reduction, in the result's pixels; null for a
   *     bicubic one
   */
  public Image upscale(
      Image small, int scale, @Nullable Kernel kernel, Options options, Monitor monitor) {
    Checks.require(scale >= 2 && scale <= 4, "the scale must be 2, 3 or 4, not %d", scale);
    Checks.require(
        kernel == null || kernel.psf().isReal(),
        "a quaternion kernel cannot be a reduction's; use a real kernel");
    Region part = options.settings().partOf(small.width(), small.height());
    Checks.require(
        part.pixels() * scale * scale * small.channels() < Integer.MAX_VALUE,
        "the result does not fit in an array; enlarge the image in parts");
    Reduction reduction =
        kernel == null ? Reduction.bicubic(scale) : Reduction.of(scale, kernel.psf());
    return run(small, monitor, options, Task.upscale(reduction));
  }

  /** Returns the periodic convolution of an image with a kernel. */
  public Image blur(Image sharp, Kernel kernel) {
    Raster blurred = alone(() -> Pipeline.blur(backend, sharp.input().samples(), kernel.psf()));
    return new Image(Input.of(blurred), Optional.empty());
  }

  /** Releases the backend, once a call that is under way has ended. */
  @Override
  public void close() {
    Monitor.refuseInCallback();
    synchronized (this) {
      if (!closed) {
        closed = true;
        backend.close();
      }
    }
  }

  ComputeBackend computeBackend() {
    return backend;
  }

  private static BufferedImage partOf(BufferedImage picture, Options options) {
    Region part = options.settings().partOf(picture.getWidth(), picture.getHeight());
    return picture.getSubimage(part.left(), part.top(), part.width(), part.height());
  }

  private Image run(Image image, Monitor monitor, Options options, Task task) {
    Pipeline.Result result =
        watched(
            image.channels(), options, monitor, pipeline -> pipeline.restore(image.input(), task));
    return new Image(Input.of(result.image()), Optional.of(new Findings(result.estimate())));
  }

  private <T> T watched(int channels, Options options, Monitor monitor, Function<Pipeline, T> job) {
    return alone(
        () -> {
          backend.watch(monitor.activity());
          try {
            T result =
                job.apply(new Pipeline(backend, options.settings(), monitor.observer(channels)));
            monitor.finish();
            return result;
          } finally {
            backend.watch(Activity.IGNORED);
          }
        });
  }

  private <T> T alone(Supplier<T> job) {
    Monitor.refuseInCallback();
    synchronized (this) {
      if (closed) {
        throw new IllegalStateException("this restorer is closed; open another");
      }
      try {
        return job.get();
      } catch (CudaFailure e) {
        throw new DeviceException(e);
      }
    }
  }
}
