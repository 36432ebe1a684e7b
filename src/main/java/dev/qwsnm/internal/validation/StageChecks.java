package dev.qwsnm.internal.validation;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Fourier;
import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Penalty;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** One check for each operation of a workspace. */
final class StageChecks {
  private static final double NOISE = 12;

  /** A few roundings of single precision. */
  private static final double ROUNDING = 0.002;

  /** Allows for a value on the threshold, or a patch as near as another, going the other way. */
  private static final double FILTERING = 0.1;

  private static final Penalty PENALTY = new Penalty(0.03, 0.01, 2);

  /** Leaves its result in the first image. */
  @FunctionalInterface
  private interface Stage {
    void run(Workspace work, Buffer image, Buffer other);
  }

  private final Specimen specimen;
  private final Shape shape;
  private final float[] samples;
  private final Search search;
  private final List<Check> checks = new ArrayList<>();

  private StageChecks(Specimen specimen) {
    this.specimen = specimen;
    shape = specimen.shape();
    samples = specimen.withNoise(NOISE, 2);
    search = new Search(4, 40, 10, 3, 1, 0.7, 1e-4, 12, 2).fittedTo(shape);
  }

  static List<Check> on(Specimen specimen) {
    StageChecks stages = new StageChecks(specimen);
    stages.add("upload and download", 0, (work, image, other) -> {});
    stages.add(
        "combine", ROUNDING, (work, image, other) -> work.combine(image, 1.5, image, -0.7, other));
    stages.add(
        "scale chroma", ROUNDING, (work, image, other) -> work.scaleChroma(image, image, 1.4));
    stages.add("weights", ROUNDING, StageChecks::weigh);
    Curve square = new Curve(0.2, 0.8, value -> value * value);
    stages.add(
        "tone curve", ROUNDING, (work, image, other) -> work.mapping(square).apply(image, image));
    float[] cells = new float[6 * (stages.shape.channels() + 1)];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = 0.5f + 0.1f * (i * i % 7);
    }
    Field field = new Field(new Raster(new Shape(3, 2, cells.length / 6), cells), 8, -2, 1, false);
    stages.add(
        "noise map",
        ROUNDING,
        (work, image, other) -> {
          work.mapping(field).apply(image, image);
          work.mapping(field.moved(3, 2).inverted()).apply(image, image);
        });
    stages.add("norm and dot product", ROUNDING, stages::scaleByProducts);
    stages.add("conjugate-gradient step", ROUNDING, StageChecks::stepByRatio);
    stages.checks.add(new Check("margin and crop", ROUNDING, false, stages::throughMargin));
    stages.add("halve and enlarge", ROUNDING, StageChecks::resample);
    stages.checks.add(new Check("match", ROUNDING, false, stages::groupSpreads));
    for (Layout layout : specimen.layouts()) {
      stages.addFilters(Specimen.spelling(layout), layout, stages.search);
    }
    // On a GPU, the first needs more than the usual shared memory, and the second more than any.
    for (int patch : new int[] {6, 9}) {
      Search few = new Search(patch, 12, 6, patch, 0, 1).fittedTo(stages.shape);
      stages.addFilters("patch " + patch, Layout.STACKED.on(stages.shape), few);
    }
    double[] real = {0.1, 0.3, 0, 0.2, 0.25, 0.15};
    stages.addFourier("real kernel", new Psf(3, 2, real));
    if (specimen.shape().channels() == 3) {
      double[] i = {0.1, 0, 0, -0.2, 0, 0};
      double[] j = {0, 0.2, 0.1, 0, 0, 0};
      double[] k = {0, 0, -0.1, 0, 0.1, 0.1};
      stages.addFourier("quaternion kernel", new Psf(3, 2, real, i, j, k));
    }
    return stages.checks;
  }

  private void add(String name, double tolerance, Stage stage) {
    add(name, tolerance, false, stage);
  }

  private void add(String name, double tolerance, boolean fourier, Stage stage) {
    checks.add(
        new Check(
            name,
            tolerance,
            fourier,
            backend -> {
              try (Workspace work = backend.open(shape, Progress.IGNORED)) {
                Buffer image = work.upload(samples);
                stage.run(work, image, work.upload(specimen.withNoise(NOISE, 3)));
                return work.download(image);
              }
            }));
  }

  private static void weigh(Workspace work, Buffer image, Buffer other) {
    Buffer slack = work.allocate();
    Buffer fill = work.allocate();
    work.markOutside(slack, new Region(0, 0, work.shape().width() / 2 + 1, work.shape().height()));
    work.markSamples(slack, BitSet.valueOf(new long[] {1}));
    work.reweigh(slack, fill, image, other, new Weighing(0.2, 0.8, NOISE / 255, null));
    work.multiply(fill, fill, other);
    work.relax(image, slack, fill, image);
  }

  private static void stepByRatio(Workspace work, Buffer image, Buffer other) {
    Scalar over = work.newScalar();
    Scalar under = work.newScalar();
    work.dot(over, image, other);
    work.dot(under, other, other);
    work.addRatio(image, image, new Ratio(-1, over, under, 0), other);
  }

  /** Returns a part of the extended image that has some of its margin. */
  private float[] throughMargin(ComputeBackend backend) {
    Shape whole = new Shape(shape.width() + 5, shape.height() + 4, shape.channels());
    Raster source = new Raster(shape, samples);
    Raster part = new Raster(new Shape(shape.width() + 3, shape.height() + 3, shape.channels()));
    try (Workspace work = backend.open(whole, Progress.IGNORED)) {
      Buffer image = work.load(new View(source, source.all(), 4), source.all().moved(2, 1));
      work.store(image, 1, 0, new View(part, part.all(), 0.25));
    }
    return part.samples();
  }

  private static void resample(Workspace work, Buffer image, Buffer other) {
    try (Workspace half = work.half()) {
      Buffer small = half.allocate();
      work.halve(small, other);
      work.addEnlarged(image, small);
    }
  }

  private void scaleByProducts(Workspace work, Buffer image, Buffer other) {
    work.combine(
        image,
        Math.sqrt(work.dot(image, image) / shape.samples()),
        image,
        work.dot(image, other) / shape.samples() / 8,
        other);
  }

  private void addFilters(String kind, Layout layout, Search search) {
    double sigma = NOISE / 255;
    add(
        "shrink, " + kind,
        FILTERING,
        (work, image, other) -> {
          double strength = 0.45 * layout.noiseEdge(search);
          Shrinkage rule = new Shrinkage(layout, 0.95, strength, sigma, other, true);
          work.shrink(image, image, work.match(image, search), rule);
        });
    add(
        "guided pass, " + kind,
        FILTERING,
        (work, image, other) -> {
          Guidance rule = new Guidance(layout, other, sigma * sigma, 0.7);
          work.guide(image, image, work.match(other, search), rule);
        });
  }

  private void addFourier(String kind, Psf psf) {
    add(
        "misfit, " + kind,
        ROUNDING,
        true,
        (work, image, other) -> work.fourier(psf).misfit(image, image, PENALTY));
    add(
        "convolve, " + kind,
        ROUNDING,
        true,
        (work, image, other) -> work.fourier(psf).convolve(image, image));
    add(
        "X step, " + kind,
        ROUNDING,
        true,
        (work, image, other) -> {
          Fourier fourier = work.fourier(psf);
          fourier.observe(other);
          fourier.solve(image, image, PENALTY);
        });
  }

  /** Returns how far each group lies from its key, which a swap of equally near patches keeps. */
  private float[] groupSpreads(ComputeBackend backend) {
    int[][] members;
    try (Workspace work = backend.open(shape, Progress.IGNORED)) {
      Search plain =
          new Search(
              search.patch(), search.group(), search.window(), search.step(), search.offset(), 1);
      members = work.match(work.upload(samples), plain).members();
    }
    float[] spreads = new float[members.length];
    for (int key = 0; key < members.length; key++) {
      int[] group = members[key];
      double sum = Arrays.stream(group).mapToDouble(member -> meanSquare(group[0], member)).sum();
      spreads[key] = (float) Math.sqrt(sum / group.length);
    }
    return spreads;
  }

  private double meanSquare(int first, int second) {
    int line = search.patch() * shape.channels();
    double sum = 0;
    for (int entry = 0; entry < line * search.patch(); entry++) {
      int along = entry / line * shape.width() * shape.channels() + entry % line;
      sum +=
          Math.pow(
              samples[first * shape.channels() + along]
                  - samples[second * shape.channels() + along],
              2);
    }
    return sum / (line * search.patch());
  }
}
