package dev.qwsnm.internal.cuda.driver;

import dev.qwsnm.internal.backend.Activity;
import jcuda.driver.CUevent;
import jcuda.driver.CUevent_flags;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;

/** The stream that all of a backend's work goes through, in order. */
public final class CommandQueue {
  /** The host runs at most this many batches ahead: enough to keep the device busy. */
  private static final int LEAD = 4;

  private final CUstream stream = new CUstream();
  private final CUevent[] milestones = new CUevent[LEAD];
  private int unfinished;
  private int next;
  private Activity activity = Activity.IGNORED;
  private boolean working;

  CommandQueue(Cleanup cleanup) {
    Status.driver(
        "cuStreamCreate",
        JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING));
    cleanup.add(() -> JCudaDriver.cuStreamDestroy(stream));
    // A blocking wait leaves the core to the threads that decode and encode.
    int flags = CUevent_flags.CU_EVENT_DISABLE_TIMING | CUevent_flags.CU_EVENT_BLOCKING_SYNC;
    for (int i = 0; i < LEAD; i++) {
      CUevent event = new CUevent();
      Status.driver("cuEventCreate", JCudaDriver.cuEventCreate(event, flags));
      cleanup.add(() -> JCudaDriver.cuEventDestroy(event));
      milestones[i] = event;
    }
  }

  public void watch(Activity listener) {
    noteRest();
    activity = listener;
  }

  /** Notes that something is about to be queued. */
  void noteWork() {
    if (!working) {
      working = true;
      activity.changed(true);
    }
  }

  private void noteRest() {
    unfinished = 0;
    if (working) {
      working = false;
      activity.changed(false);
    }
  }

  public CUstream stream() {
    return stream;
  }

  public DeviceMemory zero(DeviceMemory memory) {
    Status.driver(
        "cuMemsetD8Async",
        JCudaDriver.cuMemsetD8Async(memory.pointer(), (byte) 0, memory.bytes(), stream));
    return memory;
  }

  /**
   * Marks the end of a batch, and waits for an earlier one, so that progress and stopping are
   * prompt.
   */
  public void pace() {
    CUevent oldest = milestones[next];
    if (unfinished == LEAD) {
      Status.driver("cuEventSynchronize", JCudaDriver.cuEventSynchronize(oldest));
    }
    Status.driver("cuEventRecord", JCudaDriver.cuEventRecord(oldest, stream));
    unfinished = Math.min(LEAD, unfinished + 1);
    next = (next + 1) % LEAD;
  }

  /** Waits for all queued work. */
  public void finish() {
    int status = JCudaDriver.cuStreamSynchronize(stream);
    noteRest();
    Status.driver("cuStreamSynchronize", status);
  }

  /** Waits as {@link #finish} does, during a cleanup that must not fail. */
  public void drain() {
    JCudaDriver.cuStreamSynchronize(stream);
    noteRest();
  }
}
