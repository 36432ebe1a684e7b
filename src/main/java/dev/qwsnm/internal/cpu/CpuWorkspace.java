package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.KeyGrid;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Round;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Weighing;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.cpu.fft.CpuFourier;
import dev.qwsnm.internal.cpu.fft.RealFilters;
import dev.qwsnm.internal.cpu.filter.Coverage;
import dev.qwsnm.internal.cpu.filter.Filtering;
import dev.qwsnm.internal.cpu.filter.GuidedFilter;
import dev.qwsnm.internal.cpu.filter.ShrinkFilter;
import dev.qwsnm.internal.cpu.loops.FourierLoops;
import dev.qwsnm.internal.cpu.match.MatchPlanes;
import dev.qwsnm.internal.cpu.match.Matcher;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Working images as float arrays on the heap. */
final class CpuWorkspace implements Workspace {
  private final Shape shape;
  private final Crew crew;
  private final Progress progress;
  private final ArrayPool pool;
  private final Loans loans;
  private final Scratch scratch;
  private @Nullable RealFilters realFilters;

  CpuWorkspace(Shape shape, Crew crew, ArrayPool pool, Progress progress) {
    this(shape, crew, pool, progress, null);
  }

  private CpuWorkspace(
      Shape shape, Crew crew, ArrayPool pool, Progress progress, @Nullable Scratch shared) {
    this.pool = pool;
    loans = new Loans(pool);
    scratch = shared == null ? new Scratch(crew, loans) : shared;
    this.shape = shape;
    this.crew = crew;
    this.progress = progress;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Buffer allocate() {
    return new Samples(loans.take(shape.samples()));
  }

  @Override
  public Buffer upload(float[] samples) {
    Buffer image = allocate();
    copy(Samples.of(image), samples);
    return image;
  }

  @Override
  public float[] download(Buffer image) {
    return Arrays.copyOf(Samples.of(image), shape.samples());
  }

  @Override
  public Buffer adopt(float[] samples) {
    return new Samples(samples);
  }

  @Override
  public float[] release(Buffer image) {
    if (Samples.of(image).length > shape.samples()) {
      return download(image);
    }
    loans.keep(Samples.of(image));
    return Samples.of(image);
  }

  @Override
  public void combine(Buffer out, double a, Buffer x, double b, Buffer y) {
    float[] sum = Samples.of(out);
    float[] first = Samples.of(x);
    float[] second = Samples.of(y);
    float firstWeight = (float) a;
    float secondWeight = (float) b;
    crew.forSpans(
        shape.samples(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            sum[i] = firstWeight * first[i] + secondWeight * second[i];
          }
        });
  }

  @Override
  public void copy(Buffer out, Buffer x) {
    if (!out.equals(x)) {
      copy(Samples.of(out), Samples.of(x));
    }
  }

  private void copy(float[] target, float[] source) {
    crew.forSpans(
        shape.samples(), (from, to) -> System.arraycopy(source, from, target, from, to - from));
  }

  @Override
  public void scaleChroma(Buffer out, Buffer image, double factor) {
    if (shape.channels() == 1 || factor == 1) {
      copy(out, image);
      return;
    }
    float[] scaled = Samples.of(out);
    float[] rgb = Samples.of(image);
    float gain = (float) factor;
    crew.forSpans(
        shape.pixels(),
        (from, to) -> {
          for (int i = 3 * from; i < 3 * to; i += 3) {
            float red = rgb[i];
            float green = rgb[i + 1];
            float blue = rgb[i + 2];
            float grey = (red + green + blue) / 3;
            scaled[i] = grey + gain * (red - grey);
            scaled[i + 1] = grey + gain * (green - grey);
            scaled[i + 2] = grey + gain * (blue - grey);
          }
        });
  }

  @Override
  public void multiply(Buffer out, Buffer x, Buffer y) {
    float[] product = Samples.of(out);
    float[] first = Samples.of(x);
    float[] second = Samples.of(y);
    crew.forSpans(
        shape.samples(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            product[i] = first[i] * second[i];
          }
        });
  }

  @Override
  public void relax(Buffer out, Buffer slack, Buffer x, Buffer y) {
    float[] mixed = Samples.of(out);
    float[] s = Samples.of(slack);
    float[] first = Samples.of(x);
    float[] second = Samples.of(y);
    crew.forSpans(
        shape.samples(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            mixed[i] = s[i] * first[i] + (1 - s[i] * s[i]) * second[i];
          }
        });
  }

  @Override
  public void markOutside(Buffer slack, Region seen) {
    int n = shape.channels();
    int from = 0;
    for (int y = seen.top(); y < seen.bottom(); y++) {
      int first = (y * shape.width() + seen.left()) * n;
      Arrays.fill(Samples.of(slack), from, first, Weighing.UNSEEN);
      from = first + seen.width() * n;
    }
    Arrays.fill(Samples.of(slack), from, shape.samples(), Weighing.UNSEEN);
  }

  @Override
  public void markSamples(Buffer slack, BitSet samples) {
    float[] values = Samples.of(slack);
    samples.stream().forEach(i -> values[i] = Weighing.UNSEEN);
  }

  @Override
  public void reweigh(Buffer slack, Buffer fill, Buffer y, Buffer predicted, Weighing rule) {
    Weights weights = new Weights(rule);
    crew.forSpans(
        shape.samples(),
        (from, to) ->
            weights.update(
                Samples.of(slack),
                Samples.of(fill),
                Samples.of(y),
                Samples.of(predicted),
                from,
                to));
  }

  @Override
  public Mapping mapping(Curve curve) {
    return (out, image) -> {
      float[] mapped = Samples.of(out);
      float[] samples = Samples.of(image);
      crew.forSpans(
          shape.samples(),
          (from, to) -> {
            for (int i = from; i < to; i++) {
              mapped[i] = curve.at(samples[i]);
            }
          });
    };
  }

  @Override
  public Mapping mapping(Field field) {
    return (out, image) ->
        crew.workers()
            .forEach(
                shape.height(),
                (worker, y) -> mapRow(field, Samples.of(out), Samples.of(image), y));
  }

  private void mapRow(Field field, float[] out, float[] image, int y) {
    for (int x = 0, i = y * shape.width() * shape.channels(); x < shape.width(); x++) {
      float gain = field.at(x, y, 0);
      for (int c = 0; c < shape.channels(); c++, i++) {
        out[i] = field.apply(image[i], gain, field.at(x, y, 1 + c));
      }
    }
  }

  @Override
  public Workspace half() {
    return new CpuWorkspace(shape.half(), crew, pool, progress, scratch);
  }

  @Override
  public void halve(Buffer small, Buffer image) {
    crew.workers()
        .forEach(
            shape.half().height(),
            (worker, y) -> Pyramid.halveRow(Samples.of(small), Samples.of(image), shape, y));
  }

  @Override
  public void addEnlarged(Buffer image, Buffer small) {
    crew.workers()
        .forEach(
            shape.height(),
            (worker, y) -> Pyramid.addEnlargedRow(Samples.of(image), Samples.of(small), shape, y));
  }

  @Override
  public double dot(Buffer x, Buffer y) {
    float[] first = Samples.of(x);
    float[] second = Samples.of(y);
    return crew.sum(
        shape.samples(),
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += first[i] * second[i];
          }
          return sum;
        });
  }

  @Override
  public Groups match(Buffer image, Search search) {
    CpuGroups groups = new CpuGroups(new KeyGrid(shape, search));
    MatchPlanes planes = new MatchPlanes(Samples.of(image), shape, search, crew, scratch);
    Coverage coverage = new Coverage(groups, scratch);
    List<Round> rounds = Round.of(search);
    for (int i = 0; i < rounds.size(); i++) {
      Round round = rounds.get(i);
      groups.admit(round, coverage.thinKeys(round, crew.workers()));
      crew.forTiles(
          groups.grid(),
          progress.part(i, rounds.size()),
          arena -> new Matcher(crew.loops(), arena, planes, groups),
          (matcher, tile) -> matcher.match(tile, round));
      if (i + 1 < rounds.size()) {
        coverage.add(round, crew.workers());
      }
    }
    return groups;
  }

  @Override
  public void shrink(Buffer out, Buffer image, Groups groups, Shrinkage shrinkage) {
    Buffer observed = Objects.requireNonNullElse(shrinkage.observed(), image);
    filter(
        new Filtering(shrinkage.layout().on(shape), (CpuGroups) groups, crew, scratch, progress),
        out,
        image,
        observed,
        (reader, y) -> new ShrinkFilter(reader, y, shrinkage));
  }

  @Override
  public void guide(Buffer out, Buffer image, Groups groups, Guidance guidance) {
    filter(
        new Filtering(guidance.layout().on(shape), (CpuGroups) groups, crew, scratch, progress),
        out,
        image,
        guidance.guide(),
        (reader, guide) -> new GuidedFilter(reader, guide, guidance));
  }

  private static void filter(
      Filtering filtering, Buffer out, Buffer image, Buffer second, Filtering.Factory factory) {
    filtering.run(Samples.of(out), Samples.of(image), Samples.of(second), factory);
  }

  @Override
  public Fourier fourier(Psf psf) {
    FourierLoops loops = crew.loops().fourier().orElse(null);
    if (loops != null && RealFilters.takes(shape, psf)) {
      if (realFilters == null) {
        realFilters = new RealFilters(shape, crew, loops, loans, progress);
      }
      return realFilters.of(psf, scratch.narrowZeros(shape.pixels()));
    }
    return new CpuFourier(shape, psf, crew.workers(), progress);
  }

  @Override
  public void close() {
    loans.giveBackAll();
  }
}
