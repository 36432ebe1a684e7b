package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Workspace.Buffer;

/** One filtering of every group, on the whole image or on each channel in turn. */
record Filtering(Processor cpu, Shape shape, CpuGroups groups, Scratch scratch, Progress progress) {
  private static final int TURNS = 4;

  /** The weights are read a vector at a time. */
  private static final int SPARE_FLOATS = 16;

  /** Adds a stage's own arguments, given the second image that it reads. */
  @FunctionalInterface
  private interface Arguments {
    Launch add(Launch launch, Shape images, Buffer second);
  }

  void shrink(Buffer out, Buffer image, Shrinkage rule) {
    GainTable table = GainTable.of(rule.p());
    Buffer observed = rule.observed();
    try (Memory gains = table.copyTo(cpu.pool())) {
      filter(
          "shrink",
          rule.layout(),
          out,
          image,
          observed == null ? image : observed,
          (launch, images, second) ->
              launch
                  .images(images, observed == null ? null : second)
                  .reals(
                      rule.sigma() * rule.sigma(),
                      table.floor() * rule.strength() * rule.strength())
                  .memory(gains, GainTable.STEPS + 2)
                  .ints(GainTable.STEPS, rule.rankWeighted() ? 1 : 0));
    }
  }

  void guide(Buffer out, Buffer image, Guidance rule) {
    Search search = groups.search();
    filter(
        "ridge",
        rule.layout(),
        out,
        image,
        rule.guide(),
        (launch, images, guide) ->
            launch
                .images(images, guide)
                .reals(rule.variance() * search.group(), rule.guideShare())
                .ints(rule.layout().on(shape).hasSmallForm(search) ? 1 : 0));
  }

  private void filter(
      String stage, Layout layout, Buffer out, Buffer image, Buffer second, Arguments own) {
    if (layout != Layout.PER_CHANNEL || shape.channels() == 1) {
      average(stage, layout.on(shape) == Layout.QUATERNION, out, image, second, own);
      return;
    }
    Shape grey = new Shape(shape.width(), shape.height(), 1);
    try (Memory plane = cpu.pool().take(grey.pixels());
        Memory secondPlane = cpu.pool().take(grey.pixels())) {
      for (int c = 0; c < shape.channels(); c++) {
        copyChannel(plane, grey, 0, image, shape, c);
        copyChannel(secondPlane, grey, 0, second, shape, c);
        new Filtering(cpu, grey, groups, scratch, progress.part(c, shape.channels()))
            .average(stage, false, plane, plane, secondPlane, own);
        copyChannel(out, shape, c, plane, grey, 0);
      }
    }
  }

  private void copyChannel(
      Buffer to, Shape toShape, int toChannel, Buffer from, Shape fromShape, int channel) {
    cpu.launch("copyChannel")
        .images(toShape, to)
        .ints(toShape.channels(), toChannel)
        .images(fromShape, from)
        .ints(fromShape.channels(), channel)
        .overSpans(shape.pixels());
  }

  private void average(
      String stage, boolean quaternion, Buffer out, Buffer image, Buffer second, Arguments own) {
    Search search = groups.search();
    float[] taper = new float[search.patch()];
    for (int i = 0; i < taper.length; i++) {
      taper[i] = (float) search.taperAt(i);
    }
    long weightWords = (long) shape.pixels() + SPARE_FLOATS;
    Memory sums = cpu.cleared(scratch.wide(shape.samples()), shape.samples());
    Memory weights = cpu.cleared(scratch.narrow(weightWords), weightWords);
    try (Memory tapers = cpu.pool().take(taper.length).put(taper)) {
      for (int turn = 0; turn < TURNS; turn++) {
        Launch launch =
            groups
                .launch(stage, shape)
                .images(shape, image, sums)
                .memory(weights, weightWords)
                .memory(tapers, taper.length)
                .ints(quaternion ? 1 : 0, turn);
        own.add(launch, shape, second)
            .over(groups.tilesInTurn(turn), 1, progress.part(turn, TURNS));
      }
      cpu.launch("average")
          .images(shape, out, sums)
          .memory(weights, weightWords)
          .shape(shape)
          .array(tapers)
          .overRows(shape);
    }
  }
}
