package dev.qwsnm.internal.cuda;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Ratio;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Scalar;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.View;
import dev.qwsnm.internal.backend.Weighing;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.cuda.driver.Cleanup;
import dev.qwsnm.internal.cuda.driver.DeviceMemory;
import dev.qwsnm.internal.cuda.driver.Gpu;
import dev.qwsnm.internal.cuda.driver.Launch;
import dev.qwsnm.internal.cuda.ops.Algebra;
import dev.qwsnm.internal.cuda.ops.DeviceFilter;
import dev.qwsnm.internal.cuda.ops.DeviceFourier;
import dev.qwsnm.internal.cuda.ops.DeviceGroups;
import dev.qwsnm.internal.cuda.ops.DeviceScalar;
import dev.qwsnm.internal.cuda.ops.KernelAlgebra;
import dev.qwsnm.internal.cuda.ops.Libraries;
import dev.qwsnm.internal.cuda.ops.PlaneTransform;
import java.util.BitSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Working images in device memory. Operations are queued, and the host waits only for results and
 * to pace itself.
 */
final class CudaWorkspace implements Workspace {
  private final Gpu gpu;
  private final Libraries libraries;

  private final Shape shape;
  private final Progress progress;
  private final Cleanup cleanup = new Cleanup();
  private Algebra algebra;
  private @Nullable PlaneTransform transform;

  CudaWorkspace(Gpu gpu, Libraries libraries, Shape shape, Progress progress) {
    this.gpu = gpu;
    this.libraries = libraries;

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
    gpu.staging().upload(image, View.of(new Raster(shape, samples)));
    return image;
  }

  private DeviceMemory newImage() {
    return cleanup.own(gpu.pool().floats(shape.samples()));
  }

  @Override
  public float[] download(Buffer image) {
    Raster copy = new Raster(shape);
    gpu.staging().download(DeviceMemory.of(image), View.of(copy));
    return copy.samples();
  }

  @Override
  public Buffer load(View source, Region seen) {
    View rows = source.isInside() ? source : View.of(source.cut());
    DeviceMemory image = newImage();
    if (rows.factor() == 1 && rows.shape().pixels() == shape.pixels()) {
      gpu.staging().upload(image, rows);
      return image;
    }
    try (DeviceMemory tile = gpu.pool().floats(rows.shape().samples())) {
      gpu.staging().upload(tile, rows);
      frame(launch("extend", image, tile), seen).factor(rows.factor()).over(shape.samples());
    }
    return image;
  }

  @Override
  public void store(Buffer image, int left, int top, View target) {
    Shape part = new Shape(target.region().width(), target.region().height(), shape.channels());
    try (DeviceMemory tile = gpu.pool().floats(part.samples())) {
      frame(launch("crop", tile, image), new Region(left, top, part.width(), part.height()))
          .factor(target.factor())
          .over(part.samples());
      gpu.staging().download(tile, target);
    }
  }

  /** Writes the struct Frame. */
  private Launch frame(Launch launch, Region part) {
    return launch
        .ints(shape.width(), shape.height(), shape.channels())
        .ints(part.left(), part.top(), part.width(), part.height());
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
  public void markSamples(Buffer slack, BitSet samples) {
    if (samples.isEmpty()) {
      return;
    }
    long[] words = samples.toLongArray();
    try (DeviceMemory bits =
        gpu.pool().take((long) Long.BYTES * Multiples.parts(shape.samples(), Long.SIZE))) {
      gpu.staging().upload(bits, bytes -> bytes.asLongBuffer().put(words));
      launch("markSamples", slack, bits).ints(samples.length()).over(samples.length());
    }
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

  @Override
  public Mapping mapping(Field field) {
    Shape grid = field.cells().shape();
    DeviceMemory cells = cleanup.own(gpu.pool().floats(grid.samples()));
    gpu.staging().upload(cells, field.cells().samples());
    return (out, image) ->
        overSamples(
            launch("mapPlaces", out, image, cells)
                .ints(
                    grid.width(),
                    grid.height(),
                    field.side(),
                    field.left(),
                    field.top(),
                    field.inverse() ? 1 : 0)
                .ints(shape.width(), shape.channels()));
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
    return new CudaWorkspace(gpu, libraries, shape.half(), progress);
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
    try (DeviceMemory sum = gpu.pool().floats(1)) {
      algebra.dot(sum, DeviceMemory.of(x), DeviceMemory.of(y));
      return gpu.staging().download(sum, Float.BYTES).getFloat();
    }
  }

  @Override
  public void dot(Scalar out, Buffer x, Buffer y) {
    algebra.dot(DeviceScalar.of(out), DeviceMemory.of(x), DeviceMemory.of(y));
  }

  @Override
  public Scalar newScalar() {
    return new DeviceScalar(cleanup.own(gpu.pool().floats(1)));
  }

  @Override
  public void addRatio(Buffer out, Buffer x, Ratio ratio, Buffer y) {
    overSamples(
        launch("addRatio", out, x, y, DeviceScalar.of(ratio.over()), DeviceScalar.of(ratio.under()))
            .floats(ratio.sign(), ratio.least()));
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

  /** Only a job with Fourier steps is worth the time that NVIDIA's libraries take to load. */
  @Override
  public Fourier fourier(Psf psf) {
    algebra = libraries.algebra();
    if (transform == null) {
      transform = libraries.transform(shape, cleanup);
    }
    return new DeviceFourier(gpu, shape, transform, psf, cleanup);
  }

  @Override
  public void close() {
    cleanup.close();
  }
}
