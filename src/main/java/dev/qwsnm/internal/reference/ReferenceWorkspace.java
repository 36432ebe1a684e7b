package dev.qwsnm.internal.reference;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Weighing;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;

/** Working images in double precision. */
final class ReferenceWorkspace implements Workspace {
  private final Shape shape;
  private final Workers workers;
  private final Progress progress;

  ReferenceWorkspace(Shape shape, Workers workers, Progress progress) {
    this.shape = shape;
    this.workers = workers;
    this.progress = progress;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Buffer allocate() {
    return Planes.black(shape);
  }

  @Override
  public Buffer upload(float[] samples) {
    Planes image = Planes.black(shape);
    image.setAll(i -> samples[i]);
    return image;
  }

  @Override
  public float[] download(Buffer image) {
    float[] samples = new float[shape.samples()];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) Planes.of(image).get(i);
    }
    return samples;
  }

  @Override
  public void combine(Buffer out, double a, Buffer x, double b, Buffer y) {
    for (int c = 0; c < shape.channels(); c++) {
      CommonOps_DDRM.add(
          a, Planes.of(x).channel(c), b, Planes.of(y).channel(c), Planes.of(out).channel(c));
    }
  }

  @Override
  public void scaleChroma(Buffer out, Buffer image, double factor) {
    Planes.of(out).setTo(Planes.of(image).withChromaTimes(factor));
  }

  @Override
  public void multiply(Buffer out, Buffer x, Buffer y) {
    Planes.of(out).setAll(i -> Planes.of(x).get(i) * Planes.of(y).get(i));
  }

  @Override
  public void relax(Buffer out, Buffer slack, Buffer x, Buffer y) {
    Planes s = Planes.of(slack);
    Planes.of(out)
        .setAll(
            i -> s.get(i) * Planes.of(x).get(i) + (1 - s.get(i) * s.get(i)) * Planes.of(y).get(i));
  }

  @Override
  public void markOutside(Buffer slack, Region seen) {
    Planes.of(slack)
        .setAll(
            i -> {
              int pixel = i / shape.channels();
              return seen.contains(pixel % shape.width(), pixel / shape.width())
                  ? Planes.of(slack).get(i)
                  : Weighing.UNSEEN;
            });
  }

  @Override
  public void markSamples(Buffer slack, BitSet samples) {
    Planes.of(slack).setAll(i -> samples.get(i) ? Weighing.UNSEEN : Planes.of(slack).get(i));
  }

  @Override
  public void reweigh(Buffer slack, Buffer fill, Buffer y, Buffer predicted, Weighing rule) {
    SampleWeights.update(
        Planes.of(slack), Planes.of(fill), Planes.of(y), Planes.of(predicted), rule);
  }

  @Override
  public Mapping mapping(Curve curve) {
    return (out, image) -> Planes.of(out).setAll(i -> curve.at((float) Planes.of(image).get(i)));
  }

  @Override
  public Mapping mapping(Field field) {
    return (out, image) ->
        Planes.of(out)
            .setAll(
                i -> {
                  int x = i / shape.channels() % shape.width();
                  int y = i / shape.channels() / shape.width();
                  double gain = field.at(x, y, 0);
                  double offset = field.at(x, y, 1 + i % shape.channels());
                  return field.inverse()
                      ? (Planes.of(image).get(i) - offset) / gain
                      : offset + gain * Planes.of(image).get(i);
                });
  }

  @Override
  public Workspace half() {
    return new ReferenceWorkspace(shape.half(), workers, progress);
  }

  @Override
  public void halve(Buffer small, Buffer image) {
    Resampling.halve(Planes.of(small), Planes.of(image));
  }

  @Override
  public void addEnlarged(Buffer image, Buffer small) {
    Resampling.addEnlarged(Planes.of(image), Planes.of(small));
  }

  @Override
  public double dot(Buffer x, Buffer y) {
    return IntStream.range(0, shape.channels())
        .mapToObj(
            c -> CommonOps_DDRM.elementMult(Planes.of(x).channel(c), Planes.of(y).channel(c), null))
        .mapToDouble(CommonOps_DDRM::elementSum)
        .sum();
  }

  @Override
  public Groups match(Buffer image, Search search) {
    return ExhaustiveMatch.of(Planes.of(image), search, workers, progress);
  }

  @Override
  public void shrink(Buffer out, Buffer image, Groups groups, Shrinkage shrinkage) {
    Layout layout = shrinkage.layout().on(shape);
    filter(out, groups, layout, part -> new Shrinking(layout, shrinkage, Planes.of(image), part));
  }

  @Override
  public void guide(Buffer out, Buffer image, Groups groups, Guidance guidance) {
    Layout layout = guidance.layout().on(shape);
    filter(out, groups, layout, part -> new Guiding(layout, guidance, Planes.of(image), part));
  }

  /** Filters the whole image, or in the per-channel layout each channel as an image. */
  private void filter(
      Buffer out,
      Groups groups,
      Layout layout,
      Function<UnaryOperator<Planes>, GroupFilter> filterOfPart) {
    int parts = layout == Layout.PER_CHANNEL ? shape.channels() : 1;
    for (int c = 0; c < parts; c++) {
      int channel = c;
      UnaryOperator<Planes> part = image -> parts == 1 ? image : image.only(channel);
      Aggregation.average(
          part.apply(Planes.of(out)),
          groups,
          filterOfPart.apply(part),
          workers,
          progress.part(c, parts));
    }
  }

  @Override
  public Fourier fourier(Psf psf) {
    return new DirectFourier(shape, psf, progress);
  }

  @Override
  public void close() {
    // The garbage collector owns the images.
  }
}
