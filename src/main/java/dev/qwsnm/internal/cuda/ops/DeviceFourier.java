package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.KernelPlanes;
import dev.qwsnm.internal.backend.Penalty;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.cuda.driver.Cleanup;
import dev.qwsnm.internal.cuda.driver.DeviceMemory;
import dev.qwsnm.internal.cuda.driver.Gpu;

/** Convolution and the X step on the device. */
public final class DeviceFourier implements Fourier {
  // The values of the kernels' enum Operation.
  private static final int CONVOLVE = 0;
  private static final int SOLVE = 1;
  private static final int MISFIT = 2;

  private static final Penalty NONE = new Penalty(0, 0, 0);

  private final Gpu gpu;
  private final Shape shape;
  private final PlaneTransform plan;
  private final String spectralKernel;
  private final int planes;
  private final DeviceMemory kernel;
  private final DeviceMemory data;

  /** The owner releases the spectra. */
  public DeviceFourier(Gpu gpu, Shape shape, PlaneTransform plan, Psf psf, Cleanup owner) {
    this.gpu = gpu;
    this.shape = shape;
    this.plan = plan;
    spectralKernel = psf.isReal() ? "spectral" : "spectralMixing";
    planes = shape.channels() == 1 ? 1 : 2;
    data = owner.own(newPlanes(planes));

    // Only the taps cross the bus, folded where the kernel is larger than the image.
    Shape folded =
        new Shape(Math.min(psf.width(), shape.width()), Math.min(psf.height(), shape.height()), 1);
    float[][] taps = KernelPlanes.of(psf, folded);
    int count = taps.length * folded.pixels();
    kernel = gpu.queue().zero(owner.own(newPlanes(taps.length)));
    try (DeviceMemory small = gpu.pool().floats(2L * count)) {
      gpu.staging().upload(small, taps);
      gpu.launch("spreadKernel")
          .memory(kernel, small)
          .ints(shape.width(), shape.height(), folded.width(), folded.height(), count)
          .over(count);
    }
    plan.transform(kernel, true);
  }

  @Override
  public void close() {
    kernel.close();
    data.close();
  }

  private DeviceMemory newPlanes(int count) {
    return gpu.pool().floats(2L * count * shape.pixels());
  }

  @Override
  public void convolve(Buffer out, Buffer image) {
    filter(out, image, CONVOLVE, NONE);
  }

  @Override
  public void observe(Buffer observed) {
    forward(data, observed);
  }

  @Override
  public void solve(Buffer out, Buffer prior, Penalty penalty) {
    filter(out, prior, SOLVE, penalty);
  }

  @Override
  public void misfit(Buffer out, Buffer observed, Penalty penalty) {
    filter(out, observed, MISFIT, penalty);
  }

  private void filter(Buffer out, Buffer in, int operation, Penalty penalty) {
    try (DeviceMemory spectrum = newPlanes(planes)) {
      forward(spectrum, in);
      gpu.launch(spectralKernel)
          .memory(spectrum, kernel, data)
          .ints(
              plan.transposes() ? shape.height() : shape.width(),
              plan.transposes() ? shape.width() : shape.height())
          .ints(planes, operation)
          .floats(penalty.level(), penalty.gradient(), penalty.chroma())
          .over(shape.pixels());
      plan.transform(spectrum, false);
      convert("unpack", DeviceMemory.of(out), spectrum);
    }
  }

  private void forward(DeviceMemory spectrum, Buffer image) {
    convert("pack", spectrum, DeviceMemory.of(image));
    plan.transform(spectrum, true);
  }

  private void convert(String name, DeviceMemory to, DeviceMemory from) {
    gpu.launch(name).memory(to, from).ints(shape.pixels(), shape.channels()).over(shape.pixels());
  }
}
