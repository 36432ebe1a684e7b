package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cuda.driver.Cleanup;
import dev.qwsnm.internal.cuda.driver.CudaFailure;
import dev.qwsnm.internal.cuda.driver.DeviceMemory;
import dev.qwsnm.internal.cuda.driver.Gpu;
import dev.qwsnm.internal.cuda.driver.LibraryVerdict;
import dev.qwsnm.internal.cuda.driver.Natives;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * cuBLAS and cuFFT on one device. They are loaded when a deblurring first asks for them, and each
 * is used only if it then passes a small test. Otherwise our own kernels do its work.
 */
public final class Libraries {
  private static final Shape TEST_SHAPE = new Shape(6, 5, 1);
  private static final double TOLERANCE = 1e-4;

  private final Gpu gpu;
  private final boolean allowed;
  private @Nullable LibraryVerdict blasVerdict;
  private @Nullable LibraryVerdict fftVerdict;
  private @Nullable Algebra blas;

  /** Planning is slow, so the last plan is kept for the next image of its size. Nobody holds it. */
  private @Nullable FftPlan spare;

  public Libraries(Gpu gpu, boolean allowed) {
    this.gpu = gpu;
    this.allowed = allowed;
    gpu.onClose(() -> dropSpare(gpu.queue()::drain));
  }

  public List<LibraryVerdict> verdicts() {
    return List.of(blasVerdict(), fftVerdict());
  }

  public Algebra algebra() {
    return blasVerdict().isUsed() ? Objects.requireNonNull(blas) : new KernelAlgebra(gpu);
  }

  /** Lends a transform until its holder is closed. */
  public PlaneTransform transform(Shape shape, Cleanup holder) {
    if (fftVerdict().isUsed()) {
      try {
        FftPlan plan = spare != null && spare.fits(shape) ? spare : newPlan(shape);
        spare = null;
        holder.add(() -> keep(plan));
        return plan;
      } catch (CudaFailure.InLibrary e) {
        fftVerdict = new LibraryVerdict("cuFFT", true, e.summary());
      }
    }
    return new KernelFft(gpu, shape);
  }

  private FftPlan newPlan(Shape shape) {
    dropSpare(gpu.queue()::finish);
    return gpu.pool().withRoom(() -> new FftPlan(gpu, shape));
  }

  private void keep(FftPlan plan) {
    dropSpare(gpu.queue()::drain);
    spare = plan;
  }

  private void dropSpare(Runnable awaitItsWork) {
    if (spare != null) {
      awaitItsWork.run();
      spare.close();
      spare = null;
    }
  }

  private LibraryVerdict blasVerdict() {
    if (blasVerdict == null) {
      blasVerdict = judge("cuBLAS", Natives.BLAS, this::blasIsRight);
    }
    return blasVerdict;
  }

  private LibraryVerdict fftVerdict() {
    if (fftVerdict == null) {
      fftVerdict = judge("cuFFT", Natives.FFT, this::fftIsRight);
    }
    return fftVerdict;
  }

  private LibraryVerdict judge(String name, Natives library, BooleanSupplier test) {
    if (!allowed) {
      return new LibraryVerdict(name, false, "it is turned off");
    }
    Optional<String> failure = library.failure();
    if (failure.isPresent()) {
      return new LibraryVerdict(name, false, failure.get());
    }
    try {
      return new LibraryVerdict(
          name, true, test.getAsBoolean() ? null : "its test gave a wrong result");
    } catch (CudaFailure.InLibrary e) {
      return new LibraryVerdict(name, true, "in its test, " + e.summary());
    }
  }

  private boolean blasIsRight() {
    if (blas == null) {
      blas = gpu.pool().withRoom(() -> new BlasAlgebra(gpu));
    }
    try (DeviceMemory x = gpu.pool().floats(3);
        DeviceMemory y = gpu.pool().floats(3);
        DeviceMemory result = gpu.pool().floats(1)) {
      gpu.staging().upload(x, new float[] {1, 2, 3});
      blas.combine(y, 1, x, 1, x);
      blas.combine(y, 2, y, -1, x);
      blas.dot(result, x, y);
      return Math.abs(gpu.staging().download(result, Float.BYTES).getFloat() - 3 * 14) < TOLERANCE;
    }
  }

  /** The transform of a point at (1, 2) is a plane wave. */
  private boolean fftIsRight() {
    int width = TEST_SHAPE.width();
    float[] point = new float[2 * TEST_SHAPE.pixels()];
    point[2 * (2 * width + 1)] = 1;
    keep(newPlan(TEST_SHAPE));
    try (DeviceMemory plane = gpu.pool().floats(point.length)) {
      gpu.staging().upload(plane, point);
      Objects.requireNonNull(spare).transform(plane, true);
      FloatBuffer wave = gpu.staging().download(plane, plane.bytes()).asFloatBuffer();
      return IntStream.range(0, TEST_SHAPE.pixels())
          .allMatch(
              k -> {
                double angle =
                    -2
                        * Math.PI
                        * ((double) (k % width) / width
                            + 2.0 * Math.floorDiv(k, width) / TEST_SHAPE.height());
                return Math.hypot(
                        wave.get(2 * k) - Math.cos(angle), wave.get(2 * k + 1) - Math.sin(angle))
                    < TOLERANCE;
              });
    }
  }
}
