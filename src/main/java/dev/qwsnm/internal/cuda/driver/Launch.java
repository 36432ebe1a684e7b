package dev.qwsnm.internal.cuda.driver;

import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import java.nio.ByteBuffer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import jcuda.Pointer;
import jcuda.driver.JCudaDriver;

/**
 * One kernel launch. Arguments are packed into one buffer, whose size the driver can check against
 * the kernel's. A struct of ints and floats is written field by field.
 */
public final class Launch {
  public static final int WARP = 32;
  public static final int BLOCK = 256;
  static final int MOST_ARGUMENT_BYTES = 248;

  private final Gpu gpu;
  private final String name;
  private final ByteBuffer arguments;

  /** The buffer is direct, with room for the arguments and then their size. */
  Launch(Gpu gpu, String name, ByteBuffer buffer) {
    this.gpu = gpu;
    this.name = name;
    arguments = buffer.clear().limit(MOST_ARGUMENT_BYTES);
  }

  /** Returns the threads of whole warps that a number of tasks can keep busy, up to a limit. */
  public static int threadsFor(int tasks, int most) {
    return Math.min(most, Multiples.roundUp(tasks, WARP));
  }

  /**
   * Returns the dynamic shared memory for pieces of so many 4-byte words, as the kernels lay it
   * out.
   */
  public static int sharedBytes(int... words) {
    return IntStream.of(words).map(count -> (count + 3) / 4 * 16).sum();
  }

  public Launch memory(DeviceMemory... blocks) {
    for (DeviceMemory block : blocks) {
      address(block.pointer().value());
    }
    return this;
  }

  public Launch address(long value) {
    arguments.position((arguments.position() + Long.BYTES - 1) & -Long.BYTES).putLong(value);
    return this;
  }

  /** Writes a power of two as a float2 of two factors, which a float can hold even if it cannot. */
  public Launch factor(double value) {
    double half = Math.scalb(1.0, Math.getExponent(value) / 2);
    arguments.position((arguments.position() + Long.BYTES - 1) & -Long.BYTES);
    return floats(half, value / half);
  }

  public Launch ints(int... values) {
    IntStream.of(values).forEach(arguments::putInt);
    return this;
  }

  public Launch floats(double... values) {
    DoubleStream.of(values).forEach(value -> arguments.putFloat((float) value));
    return this;
  }

  /** Writes the struct Grid. */
  public Launch grid(KeyGrid grid) {
    Shape shape = grid.shape();
    Search search = grid.search();
    return ints(shape.width(), shape.height(), shape.channels())
        .ints(search.patch(), search.group(), search.window(), search.step(), search.offset())
        .ints(grid.columns())
        .floats(search.nearness(), search.taper());
  }

  /** Queues a kernel that has a thread for each element. */
  public void over(int elements) {
    run((elements - 1) / BLOCK + 1, BLOCK, 0);
  }

  public void run(int blocks, int threads, int sharedBytes) {
    gpu.queue().noteWork();
    int size = arguments.position();
    arguments.clear().putLong(MOST_ARGUMENT_BYTES, size);
    Pointer extra =
        Pointer.to(
            JCudaDriver.CU_LAUNCH_PARAM_BUFFER_POINTER,
            Pointer.to(arguments),
            JCudaDriver.CU_LAUNCH_PARAM_BUFFER_SIZE,
            Pointer.to(arguments.slice(MOST_ARGUMENT_BYTES, Long.BYTES)),
            JCudaDriver.CU_LAUNCH_PARAM_END);
    Status.driver(
        "cuLaunchKernel(" + name + ")",
        JCudaDriver.cuLaunchKernel(
            gpu.module().function(name),
            blocks,
            1,
            1,
            threads,
            1,
            1,
            sharedBytes,
            gpu.queue().stream(),
            null,
            extra));
  }
}
