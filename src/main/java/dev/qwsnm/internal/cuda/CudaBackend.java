package dev.qwsnm.internal.cuda;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Timeline;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The backend for one NVIDIA GPU. Its operations throw {@link CudaFailure}. */
public final class CudaBackend implements ComputeBackend {
  private final Device device;
  private final ComputeBackend host;
  private final Gpu gpu;
  private final Libraries libraries;
  private @Nullable Shape lastShape;

  /**
   * Opens a device.
   *
   * @param mostBytes a limit on the device memory that it holds, besides what is free
   * @param host takes the Fourier steps where NVIDIA's libraries are missing; closed with this
   */
  public CudaBackend(Device device, long mostBytes, ComputeBackend host) {
    this.device = device;
    this.host = host;
    gpu = new Gpu(device, mostBytes);
    libraries = new Libraries(gpu);
  }

  @Override
  public String description() {
    return "cuda (device " + device.index() + ", " + device.name() + ")";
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
    return host.workers();
  }

  @Override
  public Workspace open(Shape shape, Progress progress) {
    gpu.enter();
    // Blocks are reused by their exact size, so those of another shape would only pile up.
    if (lastShape != null && !shape.equals(lastShape)) {
      gpu.pool().trim();
    }
    lastShape = shape;
    return new CudaWorkspace(gpu, libraries, host, shape, progress);
  }

  @Override
  public void close() {
    gpu.close();
    host.close();
  }
}
