package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cuda.driver.DeviceMemory;
import dev.qwsnm.internal.cuda.driver.Gpu;

/** The transform of planes by our own kernels: the rows, a transposition, and the rows again. */
record KernelFft(Gpu gpu, Shape shape) implements PlaneTransform {
  @Override
  public void transform(DeviceMemory planes, boolean forward) {
    int count = (int) (planes.bytes() / LineFft.POINT_BYTES / shape.pixels());
    int rows = forward ? shape.height() : shape.width();
    int columns = forward ? shape.width() : shape.height();
    LineFft fft = new LineFft(gpu, forward ? -1 : 1);
    try (DeviceMemory turned = gpu.pool().take(planes.bytes())) {
      fft.transform(planes, planes, columns, count * rows);
      fft.transpose(turned, planes, count, rows, columns, false);
      fft.transform(planes, turned, rows, count * columns);
    }
  }

  /** Leaving the spectrum as it is saves a transposition each way. */
  @Override
  public boolean transposes() {
    return true;
  }
}
