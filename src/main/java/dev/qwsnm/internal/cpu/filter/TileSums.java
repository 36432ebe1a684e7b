package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cpu.CpuGroups;
import dev.qwsnm.internal.cpu.KeyTile;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import dev.qwsnm.internal.cpu.loops.Matrix;
import dev.qwsnm.internal.cpu.loops.PatchRuns;
import java.util.Arrays;

/** The weighted sum of the filtered patches of one tile, over the region that they can reach. */
final class TileSums {
  private final Shape shape;
  private final CpuGroups groups;
  private final InnerLoops loops;
  private final int width;
  private final int height;
  private final PatchRuns runs;
  private final float[] sums;
  private final float[] cornerWeights;
  private final int[] starts;
  private int left;
  private int top;

  TileSums(Shape shape, CpuGroups groups, InnerLoops loops) {
    this.shape = shape;
    this.groups = groups;
    this.loops = loops;
    Search search = groups.search();
    width = Math.min(KeyTile.reach(search), shape.width());
    height = Math.min(KeyTile.reach(search), shape.height());
    runs = new PatchRuns(search, shape.channels(), width, loops.lanes());
    sums = new float[width * height * shape.channels() + Arena.LINE];
    cornerWeights = new float[width * height];
    starts = new int[search.group()];
  }

  /** Starts again from zero, over the region of another tile. */
  void cover(KeyTile tile) {
    int window = groups.search().window();
    left = Math.min(Math.max(0, groups.grid().x(tile.left()) - window), shape.width() - width);
    top = Math.min(Math.max(0, groups.grid().y(tile.top()) - window), shape.height() - height);
    Arrays.fill(sums, 0);
    Arrays.fill(cornerWeights, 0);
  }

  /** Adds the filtered patches of a key's group, given one a row. */
  void add(int key, float[] m, Matrix patches, float weight) {
    groups.locate(key, -(top * width + left), 1, width, starts);
    int channels = shape.channels();
    for (int member = 0; member < starts.length; member++) {
      cornerWeights[starts[member]] += weight;
      starts[member] *= channels;
    }
    loops.scatter(m, patches, weight, sums, starts, runs);
  }

  void addTo(float[] imageSums, float[] imageWeights) {
    int channels = shape.channels();
    for (int y = 0; y < height; y++) {
      int pixel = (top + y) * shape.width() + left;
      loops.addScaled(imageSums, pixel * channels, 1, sums, y * width * channels, width * channels);
      loops.addScaled(imageWeights, pixel, 1, cornerWeights, y * width, width);
    }
  }
}
