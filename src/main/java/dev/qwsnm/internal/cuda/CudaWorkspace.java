package dev.qwsnm.internal.cuda;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Weighing;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.stream.Stream;

/**
 * Working images in device memory. Operations are queued, and the host waits only for results and
 * to pace itself.
 */
final class CudaWorkspace implements Workspace {
  private final Gpu gpu;
  private final Libraries libraries;
  private final ComputeBackend host;
  private final Shape shape;
  private final Progress progress;
  private final Cleanup cleanup = new Cleanup();
  private Algebra algebra;

  CudaWorkspace(Gpu gpu, Libraries libraries, ComputeBackend host, Shape shape, Progress progress) {
    this.gpu = gpu;
    this.libraries = libraries;
    this.host = host;
    this.shape = shape;
    this.progress = progress;
    algebra = new KernelAlgebra(gpu);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Buffer allocate() {
    return gpu.queue().zero(newImage());
  }

  @Override
  public Buffer upload(float[] samples) {
    DeviceMemory image = newImage();
    overwrite(image, samples);
    return image;
  }

  private DeviceMemory newImage() {
    return cleanup.own(gpu.pool().floats(shape.samples()));
  }

  void overwrite(Buffer image, float[] samples) {
    gpu.staging().upload(DeviceMemory.of(image), samples);
  }

  @Override
  public float[] download(Buffer image) {
    float[] samples = new float[shape.samples()];
    DeviceMemory source = DeviceMemory.of(image);
    gpu.staging().download(source, source.bytes()).asFloatBuffer().get(samples);
    return samples;
  }

  @Override
  public void combine(Buffer out, double a, Buffer x, double b, Buffer y) {
    algebra.combine(DeviceMemory.of(out), a, DeviceMemory.of(x), b, DeviceMemory.of(y));
  }

  @Override
  public void copy(Buffer out, Buffer x) {
    if (!out.equals(x)) {
      combine(out, 1, x, 0, x);
    }
  }

  @Override
  public void scaleChroma(Buffer out, Buffer image, double factor) {
    if (shape.channels() == 1 || factor == 1) {
      copy(out, image);
      return;
    }
    gpu.launch("scaleChroma")
        .memory(DeviceMemory.of(out), DeviceMemory.of(image))
        .floats(factor)
        .ints(shape.pixels())
        .over(shape.pixels());
  }

  @Override
  public void multiply(Buffer out, Buffer x, Buffer y) {
    overSamples(launch("multiply", out, x, y));
  }

  @Override
  public void relax(Buffer out, Buffer slack, Buffer x, Buffer y) {
    overSamples(launch("relax", out, slack, x, y));
  }

  @Override
  public void markOutside(Buffer slack, Region seen) {
    int n = shape.channels();
    overSamples(
        launch("markOutside", slack)
            .ints(shape.width() * n, seen.left() * n, seen.top(), seen.right() * n, seen.bottom()));
  }

  @Override
  public void reweigh(Buffer slack, Buffer fill, Buffer y, Buffer predicted, Weighing rule) {
    overSamples(
        launch("reweigh", slack, fill, y, predicted)
            .address(rule.spread() == null ? 0 : DeviceMemory.of(rule.spread()).pointer().value())
            .floats(rule.floor(), rule.ceiling(), rule.limit()));
  }

  @Override
  public Mapping mapping(Curve curve) {
    float[] knots = curve.knots();
    DeviceMemory table = cleanup.own(gpu.pool().floats(knots.length));
    gpu.staging().upload(table, knots);
    return (out, image) ->
        overSamples(
            launch("mapSamples", out, image, table)
                .floats(curve.from(), curve.perUnit())
                .ints(knots.length - 1));
  }

  private Launch launch(String kernel, Buffer... images) {
    return gpu.launch(kernel)
        .memory(Stream.of(images).map(DeviceMemory::of).toArray(DeviceMemory[]::new));
  }

  /** The number of samples is the last argument of such a kernel. */
  private void overSamples(Launch launch) {
    launch.ints(shape.samples()).over(shape.samples());
  }

  @Override
  public Workspace half() {
    return new CudaWorkspace(gpu, libraries, host, shape.half(), progress);
  }

  @Override
  public void halve(Buffer small, Buffer image) {
    resample("halve", small, image, shape.half());
  }

  @Override
  public void addEnlarged(Buffer image, Buffer small) {
    resample("addEnlarged", image, small, shape);
  }

  private void resample(String kernel, Buffer out, Buffer in, Shape outShape) {
    gpu.launch(kernel)
        .memory(DeviceMemory.of(out), DeviceMemory.of(in))
        .ints(shape.width(), shape.height(), shape.channels())
        .over(outShape.samples());
  }

  @Override
  public double dot(Buffer x, Buffer y) {
    return algebra.dot(DeviceMemory.of(x), DeviceMemory.of(y));
  }

  @Override
  public double distance(Buffer x, Buffer y) {
    try (DeviceMemory difference = gpu.pool().floats(shape.samples())) {
      combine(difference, 1, x, -1, y);
      return algebra.norm(difference);
    }
  }

  @Override
  public Groups match(Buffer image, Search search) {
    KeyGrid grid = new KeyGrid(shape, search);
    long bytes = (long) Short.BYTES * grid.count() * search.group();
    DeviceGroups groups = new DeviceGroups(gpu, grid, cleanup.own(gpu.pool().take(bytes)));
    groups.match(DeviceMemory.of(image), progress);
    return groups;
  }

  @Override
  public void shrink(Buffer out, Buffer image, Groups groups, Shrinkage shrinkage) {
    new DeviceFilter((DeviceGroups) groups, shrinkage.layout(), progress)
        .shrink(DeviceMemory.of(out), DeviceMemory.of(image), shrinkage);
  }

  @Override
  public void guide(Buffer out, Buffer image, Groups groups, Guidance guidance) {
    new DeviceFilter((DeviceGroups) groups, guidance.layout(), progress)
        .guide(DeviceMemory.of(out), DeviceMemory.of(image), guidance);
  }

  /** From here on the job needs NVIDIA's libraries anyway, so cuBLAS takes over the algebra. */
  @Override
  public Fourier fourier(Psf psf) {
    if (!Libraries.available()) {
      Workspace onHost = host.open(shape, progress);
      cleanup.add(onHost::close);
      return new HostFourier(this, onHost, onHost.fourier(psf));
    }
    algebra = libraries.blas();
    return new DeviceFourier(gpu, shape, libraries.plan(shape), psf, cleanup);
  }

  @Override
  public void close() {
    cleanup.close();
  }
}
