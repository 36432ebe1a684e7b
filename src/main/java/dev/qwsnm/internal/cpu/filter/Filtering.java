package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cpu.CpuGroups;
import dev.qwsnm.internal.cpu.Crew;
import dev.qwsnm.internal.cpu.Scratch;

/** One filtering of every group, on the whole image or on each channel in turn. */
public record Filtering(
    Layout layout, CpuGroups groups, Crew crew, Scratch scratch, Progress progress) {
  /** Filters the groups of a tile, for one worker. */
  @FunctionalInterface
  public interface TileFilter {
    void filter(int[] keys, TileSums sums);
  }

  /** Makes a worker's filter, which reads a second image beside the one that it restores. */
  @FunctionalInterface
  public interface Factory {
    TileFilter make(GroupReader reader, float[] second);
  }

  public void run(float[] out, float[] image, float[] second, Factory factory) {
    Shape shape = groups.grid().shape();
    if (layout != Layout.PER_CHANNEL || shape.channels() == 1) {
      average(shape, image, second, factory, progress).divideInto(out, 0, shape.channels(), crew);
      return;
    }
    Shape grey = new Shape(shape.width(), shape.height(), 1);
    for (int c = 0; c < shape.channels(); c++) {
      Progress part = progress.part(c, shape.channels());
      average(grey, plane(image, c, grey), plane(second, c, grey), factory, part)
          .divideInto(out, c, shape.channels(), crew);
    }
  }

  private Aggregate average(
      Shape shape, float[] image, float[] second, Factory factory, Progress part) {
    Aggregate aggregate = new Aggregate(shape, groups, crew.loops(), scratch);
    crew.forTiles(
        groups.grid(),
        part,
        arena ->
            factory.make(
                new GroupReader(crew.loops(), arena, groups, layout, shape, image), second),
        (filter, tile) -> {
          TileSums sums = aggregate.borrow(tile);
          filter.filter(tile.keysWithGroups(groups), sums);
          aggregate.add(tile, sums);
        });
    return aggregate;
  }

  private static float[] plane(float[] rgb, int channel, Shape grey) {
    float[] plane = new float[grey.pixels()];
    for (int i = 0; i < grey.pixels(); i++) {
      plane[i] = rgb[3 * i + channel];
    }
    return plane;
  }
}
