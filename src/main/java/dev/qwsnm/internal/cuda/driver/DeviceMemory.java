package dev.qwsnm.internal.cuda.driver;

import dev.qwsnm.internal.backend.Workspace;
import jcuda.driver.CUdeviceptr;

/** A loan of device memory. Closing it, which is safe to repeat, returns it to its pool. */
public final class DeviceMemory implements Workspace.Buffer, AutoCloseable {
  /** A device pointer that tells its address, which packed kernel arguments need. */
  public static final class Address extends CUdeviceptr {
    public long value() {
      return getNativePointer();
    }
  }

  private final Address address;
  private final long bytes;
  private final Runnable giveBack;
  private boolean closed;

  DeviceMemory(Address address, long bytes, Runnable giveBack) {
    this.address = address;
    this.bytes = bytes;
    this.giveBack = giveBack;
  }

  public static DeviceMemory of(Workspace.Buffer buffer) {
    return (DeviceMemory) buffer;
  }

  public Address pointer() {
    if (closed) {
      throw new IllegalStateException("this device memory has been returned to its pool");
    }
    return address;
  }

  public long bytes() {
    return bytes;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      giveBack.run();
    }
  }
}
