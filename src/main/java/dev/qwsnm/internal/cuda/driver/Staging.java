package dev.qwsnm.internal.cuda.driver;

import dev.qwsnm.internal.backend.View;
import dev.qwsnm.internal.backend.Workers;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jcuda.Pointer;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/**
 * Copies between the heap and the device through one pinned buffer, which grows as needed. Uploads
 * take its parts in turn, so that none has to wait for the one before it.
 */
public final class Staging implements AutoCloseable {
  /** Beside an image there is room for its marks, and for so many bytes of kernels and curves. */
  private static final int SPARE_BYTES = 1 << 20;

  private final CommandQueue queue;
  private final Workers workers;
  private @Nullable Pointer pinned;
  private long capacity;

  /** The bytes that queued uploads have yet to read. */
  private long used;

  Staging(CommandQueue queue, Workers workers) {
    this.queue = queue;
    this.workers = workers;
  }

  /** Queues a copy of the arrays, end to end. They may be changed as soon as this returns. */
  public void upload(DeviceMemory target, float[]... parts) {
    upload(
        target,
        bytes -> {
          FloatBuffer floats = bytes.asFloatBuffer();
          Stream.of(parts).forEach(floats::put);
        });
  }

  /** Queues a copy of a region that lies inside its image, without its factor. */
  public void upload(DeviceMemory target, View source) {
    upload(target, bytes -> HostCopies.toBuffer(source, bytes.asFloatBuffer(), workers));
  }

  /** Queues a copy of whatever a writer puts in the pinned bytes. */
  public void upload(DeviceMemory target, Consumer<ByteBuffer> writer) {
    Pointer all = reserve(target.bytes());
    writer.accept(all.getByteBuffer(used, target.bytes()));
    Pointer host = all.withByteOffset(used);
    used += (target.bytes() + 15) & -16;
    queue.noteWork();
    Status.driver(
        "cuMemcpyHtoDAsync",
        JCudaDriver.cuMemcpyHtoDAsync(target.pointer(), host, target.bytes(), queue.stream()));
  }

  /** Waits for the first bytes of device memory. They are valid until the next copy. */
  public ByteBuffer download(DeviceMemory source, long bytes) {
    // The stream orders this copy after an upload, so only a new buffer needs to wait for one.
    Pointer host = pinned != null && bytes <= capacity ? pinned : reserve(bytes);
    Status.driver(
        "cuMemcpyDtoHAsync",
        JCudaDriver.cuMemcpyDtoHAsync(host, source.pointer(), bytes, queue.stream()));
    queue.finish();
    used = 0;
    return host.getByteBuffer(0, bytes);
  }

  /** Waits for device memory, and copies it to a region without that one's factor. */
  public void download(DeviceMemory source, View target) {
    HostCopies.fromBuffer(download(source, source.bytes()).asFloatBuffer(), target, workers);
  }

  /** Makes room for so many bytes after those in use. */
  private Pointer reserve(long bytes) {
    if (bytes > Integer.MAX_VALUE) {
      throw new CudaFailure("one copy to or from the GPU is limited to 2 GiB; use a smaller image");
    }
    if (used > 0 && used + bytes > capacity) {
      queue.finish();
      used = 0;
    }
    if (pinned == null || bytes > capacity) {
      close();
      long wanted = Math.min(Integer.MAX_VALUE, bytes + bytes / 16 + SPARE_BYTES);
      Pointer larger = new Pointer();
      Status.driver("cuMemAllocHost", JCudaDriver.cuMemAllocHost(larger, wanted));
      pinned = larger;
      capacity = wanted;
    }
    return pinned;
  }

  @Override
  public void close() {
    if (pinned != null) {
      JCudaDriver.cuMemFreeHost(pinned);
      pinned = null;
    }
  }
}
