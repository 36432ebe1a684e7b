package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.backend.Guidance;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.Block;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import dev.qwsnm.internal.cpu.loops.Matrix;

/** The guided pass: a group is filtered by the Gram matrix of the same patches in the guide. */
public final class GuidedFilter implements Filtering.TileFilter {

  private final GroupReader reader;
  private final float[] guide;
  private final Guidance guidance;
  private final GroupRidge ridge;
  private final Matrix filtered;
  private final Block allPatches;
  private final Matrix centre;
  private final Matrix ownMean;
  private final float[] m;

  public GuidedFilter(GroupReader reader, float[] guide, Guidance guidance) {
    this.reader = reader;
    this.guide = guide;
    this.guidance = guidance;
    Arena arena = reader.arena();
    ridge = GroupRidge.of(reader);
    filtered = reader.newPatches();
    allPatches = reader.allPatches();
    centre = arena.repeatedRow(reader.patches().rowStride());
    ownMean = arena.repeatedRow(reader.patches().rowStride());
    m = arena.memory();
  }

  @Override
  public void filter(int[] keys, TileSums sums) {
    for (int key : keys) {
      reader.select(key);
      sums.add(key, m, filtered, filterGroup());
    }
  }

  /** Fills the filtered patches, and returns their weight. */
  private float filterGroup() {
    reader.mean(guide, centre);
    reader.read(guide, centre);
    float trace = ridge.learn(m, (float) guidance.variance() * reader.members());

    InnerLoops loops = reader.loops();
    int middle = centre.origin();
    float share = (float) guidance.guideShare();
    reader.mean(reader.image(), ownMean);
    loops.combine(m, middle, share, middle, 1 - share, ownMean.origin(), allPatches.right());
    reader.read(reader.image(), centre);
    ridge.apply(m, centre, filtered);
    return reader.weight(trace);
  }
}
