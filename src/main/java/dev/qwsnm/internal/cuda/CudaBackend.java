package dev.qwsnm.internal.cuda;

import dev.qwsnm.internal.backend.Activity;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Timeline;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.cuda.driver.CudaFailure;
import dev.qwsnm.internal.cuda.driver.Device;
import dev.qwsnm.internal.cuda.driver.EventTimeline;
import dev.qwsnm.internal.cuda.driver.Gpu;
import dev.qwsnm.internal.cuda.driver.LibraryVerdict;
import dev.qwsnm.internal.cuda.ops.Libraries;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The backend for one NVIDIA GPU. Its operations throw {@link CudaFailure}. */
public final class CudaBackend implements ComputeBackend {

  /** The system property that, if false, leaves cuBLAS and cuFFT unused. */
  public static final String LIBRARIES = "qwsnm.libraries";

  private final Device device;
  private final Workers workers;
  private final boolean withLibraries;
  private final Gpu gpu;
  private final Libraries libraries;
  private @Nullable Shape lastShape;

  /**
   * Opens a device.
   *
   * @param mostBytes a limit on the device memory that it holds, besides what is free
   * @param threads those of the host's own passes
   * @param withLibraries whether cuBLAS and cuFFT may be used
   */
  public CudaBackend(Device device, long mostBytes, int threads, boolean withLibraries) {
    this.device = device;
    this.withLibraries = withLibraries;
    workers = new Workers(threads);
    gpu = new Gpu(device, mostBytes, workers);
    libraries = new Libraries(gpu, withLibraries);
  }

  /** Opens a device with all its free memory. */
  public CudaBackend(Device device, int threads) {
    this(
        device,
        Long.MAX_VALUE,
        threads,
        Boolean.parseBoolean(System.getProperty(LIBRARIES, "true")));
  }

  /** Loads and tests cuBLAS and cuFFT, unless that has been done. */
  public List<LibraryVerdict> libraries() {
    gpu.enter();
    return libraries.verdicts();
  }

  public boolean mayUseLibraries() {
    return withLibraries;
  }

  @Override
  public void watch(Activity listener) {
    gpu.queue().watch(listener);
  }

  @Override
  public String description() {
    return "cuda (device "
        + device.index()
        + ", "
        + device.name()
        + (withLibraries ? ")" : ", without cuBLAS and cuFFT)");
  }

  public Device device() {
    return device;
  }

  @Override
  public Timeline timeline() {
    return new EventTimeline(gpu);
  }

  @Override
  public OptionalLong deviceBytes() {
    return OptionalLong.of(gpu.pool().budget());
  }

  @Override
  public Workers workers() {
    return workers;
  }

  @Override
  public Workspace open(Shape shape, Progress progress) {
    gpu.enter();
    // Blocks are reused by their exact size, so those of another shape would only pile up.
    if (lastShape != null && !shape.equals(lastShape)) {
      gpu.pool().trim();
    }
    lastShape = shape;
    return new CudaWorkspace(gpu, libraries, shape, progress);
  }

  @Override
  public void close() {
    gpu.close();
    workers.close();
  }
}
