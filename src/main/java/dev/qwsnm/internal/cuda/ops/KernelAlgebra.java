package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.cuda.driver.DeviceMemory;
import dev.qwsnm.internal.cuda.driver.Gpu;
import dev.qwsnm.internal.cuda.driver.Launch;

/** Vector algebra by our own kernels, which need nothing but the driver. */
public record KernelAlgebra(Gpu gpu) implements Algebra {
  private static final int MOST_BLOCKS = 1024;

  @Override
  public void combine(DeviceMemory out, double a, DeviceMemory x, double b, DeviceMemory y) {
    int length = Algebra.length(out);
    gpu.launch("combine")
        .memory(out)
        .floats(a)
        .memory(x)
        .floats(b)
        .memory(y)
        .ints(length)
        .over(length);
  }

  @Override
  public void dot(DeviceMemory out, DeviceMemory x, DeviceMemory y) {
    int length = Algebra.length(x);
    int blocks = Math.min(MOST_BLOCKS, (length - 1) / Launch.BLOCK + 1);
    try (DeviceMemory sums = gpu.pool().floats(blocks)) {
      gpu.launch("partialDot").memory(sums, x, y).ints(length).run(blocks, Launch.BLOCK, 0);
      gpu.launch("total").memory(out, sums).ints(blocks).run(1, Launch.BLOCK, 0);
    }
  }
}
