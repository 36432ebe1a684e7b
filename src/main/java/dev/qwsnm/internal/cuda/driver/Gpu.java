package dev.qwsnm.internal.cuda.driver;

import dev.qwsnm.internal.backend.Workers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.JCudaDriver;

/** An open device: its context, stream, kernels and memory. One thread uses it at a time. */
public final class Gpu implements AutoCloseable {
  /** The rest is left to the display, to cuBLAS and cuFFT, and to other programs. */
  private static final double SHARE_OF_FREE_MEMORY = 0.9;

  private final Cleanup cleanup = new Cleanup();
  private final CUcontext context = new CUcontext();
  private final ByteBuffer arguments =
      ByteBuffer.allocateDirect(Launch.MOST_ARGUMENT_BYTES + Long.BYTES)
          .order(ByteOrder.nativeOrder());
  private final Device device;
  private final CommandQueue queue;
  private final KernelModule module;
  private final MemoryPool pool;
  private final Staging staging;

  public Gpu(Device device, long mostBytes, Workers workers) {
    this.device = device;
    CUdevice handle = Device.handle(device.index());
    Status.driver(
        "cuDevicePrimaryCtxRetain", JCudaDriver.cuDevicePrimaryCtxRetain(context, handle));
    cleanup.add(() -> JCudaDriver.cuDevicePrimaryCtxRelease(handle));
    // Releasing a context leaves it bound to the thread; the null context unbinds it.
    cleanup.add(() -> JCudaDriver.cuCtxSetCurrent(new CUcontext()));
    try {
      enter();
      queue = new CommandQueue(cleanup);
      module = new KernelModule(device, cleanup);
      long[] free = new long[1];
      Status.driver("cuMemGetInfo", JCudaDriver.cuMemGetInfo(free, new long[1]));
      pool = new MemoryPool(queue, Math.min(mostBytes, (long) (SHARE_OF_FREE_MEMORY * free[0])));
      cleanup.add(pool::close);
      staging = new Staging(queue, workers);
      cleanup.add(staging::close);
    } catch (RuntimeException e) {
      cleanup.close();
      throw e;
    }
  }

  /** Makes this device the calling thread's. */
  public void enter() {
    Status.driver("cuCtxSetCurrent", JCudaDriver.cuCtxSetCurrent(context));
  }

  public Device device() {
    return device;
  }

  public CommandQueue queue() {
    return queue;
  }

  public KernelModule module() {
    return module;
  }

  public MemoryPool pool() {
    return pool;
  }

  public Staging staging() {
    return staging;
  }

  /** Starts the arguments of a kernel, which must be run before the next is started. */
  public Launch launch(String kernel) {
    return new Launch(this, kernel, arguments);
  }

  /** Adds something to release when the device is closed. */
  public void onClose(Runnable release) {
    cleanup.add(release);
  }

  @Override
  public void close() {
    JCudaDriver.cuCtxSetCurrent(context);
    queue.drain();
    cleanup.close();
  }
}
