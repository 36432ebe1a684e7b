package dev.qwsnm.internal.plain;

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
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Weighing;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** Working images as float arrays, which the garbage collector owns. */
record PlainWorkspace(Shape shape, Workers workers, Progress progress) implements Workspace {
  /** The samples in one thread's task: a whole number of pixels. */
  private static final int SPAN = 3 << 12;

  @FunctionalInterface
  private interface Span {
    void run(int from, int to);
  }

  private void forSpans(Span span) {
    workers.forEach(
        Multiples.parts(shape.samples(), SPAN),
        (worker, i) -> span.run(i * SPAN, Math.min(shape.samples(), (i + 1) * SPAN)));
  }

  private void setAll(Buffer out, IntToDoubleFunction sample) {
    float[] values = Samples.of(out);
    forSpans(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            values[i] = (float) sample.applyAsDouble(i);
          }
        });
  }

  @Override
  public Buffer allocate() {
    return new Samples(new float[shape.samples()]);
  }

  @Override
  public Buffer upload(float[] samples) {
    return new Samples(Arrays.copyOf(samples, shape.samples()));
  }

  @Override
  public float[] download(Buffer image) {
    return Samples.of(image).clone();
  }

  @Override
  public Buffer adopt(float[] samples) {
    return new Samples(samples);
  }

  @Override
  public float[] release(Buffer image) {
    return Samples.of(image);
  }

  @Override
  public void combine(Buffer out, double a, Buffer x, double b, Buffer y) {
    setAll(out, i -> a * Samples.of(x)[i] + b * Samples.of(y)[i]);
  }

  @Override
  public void copy(Buffer out, Buffer x) {
    System.arraycopy(Samples.of(x), 0, Samples.of(out), 0, shape.samples());
  }

  @Override
  public void scaleChroma(Buffer out, Buffer image, double factor) {
    copy(out, image);
    if (shape.channels() == 1 || factor == 1) {
      return;
    }
    float[] rgb = Samples.of(out);
    forSpans(
        (from, to) -> {
          for (int red = from; red < to; red += 3) {
            float grey = (rgb[red] + rgb[red + 1] + rgb[red + 2]) / 3;
            for (int i = red; i < red + 3; i++) {
              rgb[i] = grey + (float) factor * (rgb[i] - grey);
            }
          }
        });
  }

  @Override
  public void multiply(Buffer out, Buffer x, Buffer y) {
    setAll(out, i -> Samples.of(x)[i] * Samples.of(y)[i]);
  }

  @Override
  public void relax(Buffer out, Buffer slack, Buffer x, Buffer y) {
    float[] s = Samples.of(slack);
    setAll(out, i -> s[i] * Samples.of(x)[i] + (1 - s[i] * s[i]) * Samples.of(y)[i]);
  }

  @Override
  public void markOutside(Buffer slack, Region seen) {
    float[] s = Samples.of(slack);
    setAll(slack, i -> seen.contains(column(i), row(i)) ? s[i] : Weighing.UNSEEN);
  }

  @Override
  public void markSamples(Buffer slack, BitSet samples) {
    samples.stream().forEach(i -> Samples.of(slack)[i] = Weighing.UNSEEN);
  }

  @Override
  public void reweigh(Buffer slack, Buffer fill, Buffer y, Buffer predicted, Weighing rule) {
    Weights weights = new Weights(rule, Samples.of(slack), Samples.of(fill));
    forSpans((from, to) -> weights.update(Samples.of(y), Samples.of(predicted), from, to));
  }

  @Override
  public Mapping mapping(Curve curve) {
    return (out, image) -> setAll(out, i -> curve.at(Samples.of(image)[i]));
  }

  @Override
  public Mapping mapping(Field field) {
    return (out, image) -> setAll(out, i -> mapped(field, Samples.of(image), i));
  }

  private float mapped(Field field, float[] image, int i) {
    int x = column(i);
    int y = row(i);
    return field.apply(image[i], field.at(x, y, 0), field.at(x, y, 1 + i % shape.channels()));
  }

  @Override
  public PlainWorkspace half() {
    return new PlainWorkspace(shape.half(), workers, progress);
  }

  @Override
  public void halve(Buffer small, Buffer image) {
    PlainWorkspace half = half();
    half.setAll(small, i -> blend(image, 2 * half.column(i), 2 * half.row(i), i, 1, 1, 0.5f));
  }

  @Override
  public void addEnlarged(Buffer image, Buffer small) {
    PlainWorkspace half = half();
    setAll(
        image,
        i -> {
          int x = column(i);
          int y = row(i);
          return Samples.of(image)[i]
              + half.blend(small, x / 2, y / 2, i, x % 2 * 2 - 1, y % 2 * 2 - 1, 0.25f);
        });
  }

  /** Interpolates a sample's channel, a share of the way from (x, y) to (x + dx, y + dy). */
  private float blend(Buffer image, int x, int y, int sample, int dx, int dy, float share) {
    int c = sample % shape.channels();
    float near = (1 - share) * at(image, x, y, c) + share * at(image, x + dx, y, c);
    float far = (1 - share) * at(image, x, y + dy, c) + share * at(image, x + dx, y + dy, c);
    return (1 - share) * near + share * far;
  }

  /** Past an edge, the last line repeats. */
  private float at(Buffer image, int x, int y, int channel) {
    int column = Math.max(0, Math.min(shape.width() - 1, x));
    int row = Math.max(0, Math.min(shape.height() - 1, y));
    return Samples.of(image)[(row * shape.width() + column) * shape.channels() + channel];
  }

  private int column(int sample) {
    return sample / shape.channels() % shape.width();
  }

  private int row(int sample) {
    return sample / (shape.channels() * shape.width());
  }

  @Override
  public double dot(Buffer x, Buffer y) {
    float[] first = Samples.of(x);
    float[] second = Samples.of(y);
    double sum = 0;
    for (int i = 0; i < shape.samples(); i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  @Override
  public Groups match(Buffer image, Search search) {
    return new PlainGroups(Samples.of(image), new KeyGrid(shape, search), workers, progress);
  }

  @Override
  public void shrink(Buffer out, Buffer image, Groups groups, Shrinkage shrinkage) {
    new Averaging((PlainGroups) groups, shrinkage.layout().on(shape), workers, progress)
        .run(Samples.of(out), new ShrinkFilter(Samples.of(image), shrinkage));
  }

  @Override
  public void guide(Buffer out, Buffer image, Groups groups, Guidance guidance) {
    new Averaging((PlainGroups) groups, guidance.layout().on(shape), workers, progress)
        .run(Samples.of(out), new GuidedFilter(Samples.of(image), guidance));
  }

  @Override
  public Fourier fourier(Psf psf) {
    return new PlainFourier(shape, psf, workers, progress);
  }

  @Override
  public void close() {}
}
