package dev.qwsnm.internal.cuda.driver;

import dev.qwsnm.internal.backend.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import jcuda.driver.CUevent;
import jcuda.driver.CUevent_flags;
import jcuda.driver.JCudaDriver;

/** CUDA events in the stream, which time the device's work without holding it up. */
public final class EventTimeline implements Timeline {
  private final Gpu gpu;
  private final List<CUevent> events = new ArrayList<>();

  public EventTimeline(Gpu gpu) {
    this.gpu = gpu;
  }

  @Override
  public void mark() {
    gpu.enter();
    CUevent event = new CUevent();
    Status.driver(
        "cuEventCreate", JCudaDriver.cuEventCreate(event, CUevent_flags.CU_EVENT_DEFAULT));
    events.add(event);
    Status.driver("cuEventRecord", JCudaDriver.cuEventRecord(event, gpu.queue().stream()));
  }

  @Override
  public double[] intervals() {
    gpu.enter();
    gpu.queue().finish();
    return IntStream.range(1, events.size()).mapToDouble(this::secondsBefore).toArray();
  }

  private double secondsBefore(int mark) {
    float[] milliseconds = new float[1];
    Status.driver(
        "cuEventElapsedTime",
        JCudaDriver.cuEventElapsedTime(milliseconds, events.get(mark - 1), events.get(mark)));
    return milliseconds[0] / 1e3;
  }

  @Override
  public void close() {
    events.forEach(JCudaDriver::cuEventDestroy);
    events.clear();
  }
}
