package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.View;
import dev.qwsnm.internal.backend.Weighing;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Working images off the heap, and the launches of the stages on them. */
final class CpuWorkspace implements Workspace {
  private final Shape shape;
  private final Processor cpu;
  private final Progress progress;
  private final Scratch scratch;
  private final List<Runnable> closings = new ArrayList<>();
  private @Nullable Transforms transforms;

  CpuWorkspace(Shape shape, Processor cpu, Progress progress) {
    this(shape, cpu, progress, new Scratch(cpu.pool(), shape));
    closings.add(scratch::close);
  }

  private CpuWorkspace(Shape shape, Processor cpu, Progress progress, Scratch scratch) {
    long samples = (long) shape.width() * shape.height() * shape.channels();
    if (Math.min(shape.width(), shape.height()) < 1
        || (shape.channels() != 1 && shape.channels() != 3)
        || samples != shape.samples()) {
      throw new IllegalArgumentException("no workspace can have " + shape);
    }
    this.shape = shape;
    this.cpu = cpu;
    this.progress = progress;
    this.scratch = scratch;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  private Memory owned(Memory memory) {
    closings.add(memory::close);
    return memory;
  }

  @Override
  public Buffer allocate() {
    return owned(cpu.zeros(shape.samples()));
  }

  @Override
  public Buffer upload(float[] samples) {
    Buffer image = owned(cpu.pool().take(shape.samples()));
    write(image, samples);
    return image;
  }

  @Override
  public void write(Buffer image, float[] samples) {
    copyRows(image, 0, 0, View.of(new Raster(shape, samples)), true);
  }

  @Override
  public float[] download(Buffer image) {
    Raster copy = new Raster(shape);
    copyRows(image, 0, 0, View.of(copy), false);
    return copy.samples();
  }

  @Override
  public Buffer load(View source, Region seen) {
    View inside = source.isInside() ? source : View.of(source.cut());
    Buffer image = owned(cpu.pool().take(shape.samples()));
    copyRows(image, seen.left(), seen.top(), inside, true);
    if (!seen.covers(shape)) {
      frame("fadeAcross", image, seen);
      frame("fadeDown", image, seen);
    }
    scale(image, inside.factor());
    return image;
  }

  @Override
  public void store(Buffer image, int left, int top, View target) {
    scale(image, target.factor());
    copyRows(image, left, top, target, false);
  }

  private void scale(Buffer image, double factor) {
    if (factor != 1) {
      combine(image, factor, image, 0, image);
    }
  }

  /** Copies between a view on the heap and the pixels at (left, top), without its factor. */
  private void copyRows(Buffer image, int left, int top, View view, boolean in) {
    Memory memory = Memory.of(image);
    Shape part = view.shape();
    int line = part.width() * shape.channels();
    int rows = Multiples.parts(Launch.SPAN, line);
    cpu.workers()
        .forEach(
            Multiples.parts(part.height(), rows),
            (worker, task) -> {
              for (int y = task * rows; y < Math.min(part.height(), (task + 1) * rows); y++) {
                long at = ((long) (top + y) * shape.width() + left) * shape.channels();
                if (in) {
                  memory.put(at, view.image().samples(), view.rowStart(y), line);
                } else {
                  memory.get(at, view.image().samples(), view.rowStart(y), line);
                }
              }
            });
  }

  private void frame(String stage, Buffer image, Region seen) {
    Objects.checkFromIndexSize(seen.left(), seen.width(), shape.width());
    Objects.checkFromIndexSize(seen.top(), seen.height(), shape.height());
    Objects.checkIndex(0, Math.min(seen.width(), seen.height()));
    cpu.launch(stage)
        .images(shape, image)
        .shape(shape)
        .ints(seen.left(), seen.top(), seen.width(), seen.height())
        .overRows(shape);
  }

  @Override
  public void combine(Buffer out, double a, Buffer x, double b, Buffer y) {
    cpu.launch("combine")
        .images(shape, out)
        .reals(a)
        .images(shape, x)
        .reals(b)
        .images(shape, y)
        .overSpans(shape.samples());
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
    } else {
      cpu.launch("scaleChroma").images(shape, out, image).reals(factor).overSpans(shape.pixels());
    }
  }

  @Override
  public void multiply(Buffer out, Buffer x, Buffer y) {
    cpu.launch("multiply").images(shape, out, x, y).overSpans(shape.samples());
  }

  @Override
  public void relax(Buffer out, Buffer slack, Buffer x, Buffer y) {
    cpu.launch("relax").images(shape, out, slack, x, y).overSpans(shape.samples());
  }

  @Override
  public void markOutside(Buffer slack, Region seen) {
    frame("markOutside", slack, seen);
  }

  @Override
  public void markSamples(Buffer slack, BitSet samples) {
    Objects.checkFromIndexSize(0, samples.length(), shape.samples());
    long[] words = samples.toLongArray();
    try (Memory marks = cpu.pool().take(2L * words.length).put(words)) {
      cpu.launch("markSamples")
          .images(shape, slack)
          .memory(marks, marks.words())
          .over(words.length, Launch.SPAN / Long.SIZE);
    }
  }

  @Override
  public void reweigh(Buffer slack, Buffer fill, Buffer y, Buffer predicted, Weighing rule) {
    cpu.launch("reweigh")
        .images(shape, slack, fill, y, predicted, rule.spread())
        .reals(rule.floor(), rule.ceiling(), rule.limit())
        .overSpans(shape.samples());
  }

  @Override
  public Mapping mapping(Curve curve) {
    float[] values = curve.knots();
    Memory knots = owned(cpu.pool().take(values.length)).put(values);
    return (out, image) ->
        cpu.launch("mapCurve")
            .images(shape, out, image)
            .memory(knots, values.length)
            .ints(values.length - 1)
            .reals(curve.from(), curve.perUnit())
            .overSpans(shape.samples());
  }

  @Override
  public Mapping mapping(Field field) {
    Shape grid = field.cells().shape();
    if (grid.channels() != shape.channels() + 1 || grid.pixels() < 1 || field.side() < 1) {
      throw new IllegalArgumentException("a field of " + grid + " does not suit " + shape);
    }
    Memory cells = owned(cpu.pool().take(grid.samples())).put(field.cells().samples());
    return (out, image) ->
        cpu.launch("mapField")
            .images(shape, out, image)
            .shape(shape)
            .images(grid, cells)
            .shape(grid)
            .ints(field.side(), field.left(), field.top(), field.inverse() ? 1 : 0)
            .overRows(shape);
  }

  @Override
  public Workspace half() {
    return new CpuWorkspace(shape.half(), cpu, progress, scratch);
  }

  @Override
  public void halve(Buffer small, Buffer image) {
    cpu.launch("halve")
        .images(shape.half(), small)
        .images(shape, image)
        .shape(shape)
        .overRows(shape.half());
  }

  @Override
  public void addEnlarged(Buffer image, Buffer small) {
    cpu.launch("addEnlarged")
        .images(shape, image)
        .images(shape.half(), small)
        .shape(shape)
        .overRows(shape);
  }

  @Override
  public double dot(Buffer x, Buffer y) {
    float[] parts = new float[Multiples.parts(shape.samples(), Launch.SPAN)];
    try (Memory sums = cpu.pool().take(parts.length)) {
      cpu.launch("partialDot")
          .memory(sums, parts.length)
          .ints(Launch.SPAN)
          .images(shape, x, y)
          .overSpans(shape.samples());
      sums.get(0, parts, 0, parts.length);
    }
    double sum = 0;
    for (float part : parts) {
      sum += part;
    }
    return sum;
  }

  @Override
  public Groups match(Buffer image, Search search) {
    CpuGroups groups = new CpuGroups(cpu, shape, search);
    closings.add(groups::close);
    groups.match(image, scratch, progress);
    return groups;
  }

  @Override
  public void shrink(Buffer out, Buffer image, Groups groups, Shrinkage shrinkage) {
    new Filtering(cpu, shape, (CpuGroups) groups, scratch, progress).shrink(out, image, shrinkage);
  }

  @Override
  public void guide(Buffer out, Buffer image, Groups groups, Guidance guidance) {
    new Filtering(cpu, shape, (CpuGroups) groups, scratch, progress).guide(out, image, guidance);
  }

  @Override
  public Fourier fourier(Psf psf) {
    if (transforms == null) {
      transforms = new Transforms(shape, cpu, progress);
      closings.add(transforms::close);
    }
    return transforms.of(psf);
  }

  @Override
  public void close() {
    closings.forEach(Runnable::run);
    closings.clear();
  }
}
