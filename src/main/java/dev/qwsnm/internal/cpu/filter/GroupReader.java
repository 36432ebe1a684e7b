package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cpu.CpuGroups;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.Block;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import dev.qwsnm.internal.cpu.loops.Matrix;
import dev.qwsnm.internal.cpu.loops.PatchLines;
import dev.qwsnm.internal.cpu.loops.ScalarLoops;
import java.util.Arrays;

/**
 * Reads groups for one worker, as matrices with one patch a row, and forms their Gram matrices.
 *
 * <p>A patch's entries run [row][column][channel]. That is the stacked matrix [R; G; B] in another
 * order, which changes no singular value.
 */
public final class GroupReader {
  private final InnerLoops loops;
  private final Arena arena;
  private final CpuGroups groups;
  private final Layout layout;
  private final Shape shape;
  private final float[] image;
  private final int entries;
  private final PatchLines.Pair[] pairs;
  private final int[] starts;

  /** The last start of a patch whose vectors end inside the image. */
  private final int lastVectorStart;

  /** The same lines one float at a time, for the few groups with a patch beyond that. */
  private final PatchLines.Pair[] singles;

  private final ScalarLoops scalar = new ScalarLoops();
  private boolean atEnd;
  private final Matrix patches;
  private final Matrix patchColumns;
  private final Matrix zeros;
  private final Matrix stackedGram;
  private final Matrix gram;
  private final Block[] upperTriangle;

  public GroupReader(
      InnerLoops loops, Arena arena, CpuGroups groups, Layout layout, Shape shape, float[] image) {
    this.loops = loops;
    this.arena = arena;
    this.groups = groups;
    this.layout = layout;
    this.shape = shape;
    this.image = image;
    int patch = groups.search().patch();
    entries = patch * patch * shape.channels();
    pairs = PatchLines.of(patch, shape.channels(), shape.width(), loops.lanes());
    starts = new int[groups.search().group()];
    lastVectorStart = shape.samples() - pairs[pairs.length - 1].second() - loops.lanes();
    singles = PatchLines.of(patch, shape.channels(), shape.width(), 1);
    int rowLength = loops.padded(entries);
    patches = newPatches();
    patchColumns = patches.transposed();
    zeros = arena.repeatedRow(loops.padded(order()));
    stackedGram = arena.matrix(entries, rowLength);
    gram = layout == Layout.QUATERNION ? arena.matrix(order(), loops.padded(order())) : stackedGram;
    int band = loops.padded(1);
    int rows = Multiples.roundUp(entries, InnerLoops.ROW_BLOCK);
    upperTriangle = new Block[rowLength / band];
    Arrays.setAll(
        upperTriangle,
        i -> new Block(i * band, Math.min(rows, (i + 1) * band), i * band, rowLength));
  }

  InnerLoops loops() {
    return loops;
  }

  Arena arena() {
    return arena;
  }

  /** Returns how much a group counts, given a rank that is summed over the Gram matrix's values. */
  float weight(float rank) {
    int repeats = layout == Layout.QUATERNION ? QuaternionGram.MULTIPLICITY : 1;
    return (float) (1 / Math.sqrt(1 + Math.max(0, rank) / repeats));
  }

  boolean hasSmallForm() {
    return layout.hasSmallForm(groups.search());
  }

  /** Returns the image that is being restored. */
  public float[] image() {
    return image;
  }

  /** Returns the samples in a patch. */
  int entries() {
    return entries;
  }

  /** Returns the order of the Gram matrix, whose first rows stand for the patch's entries. */
  int order() {
    return layout == Layout.QUATERNION ? entries / 3 * 4 : entries;
  }

  int members() {
    return starts.length;
  }

  /** Returns the matrix that {@link #read} fills. */
  public Matrix patches() {
    return patches;
  }

  /** Returns another matrix of that size. */
  public Matrix newPatches() {
    return arena.matrix(starts.length, loops.padded(entries));
  }

  /** Returns the block that covers such a matrix. */
  public Block allPatches() {
    return new Block(0, starts.length, 0, loops.padded(entries));
  }

  /** Turns to the group of a key. */
  public void select(int key) {
    groups.locate(key, 0, shape.channels(), shape.width() * shape.channels(), starts);
    int last = 0;
    for (int start : starts) {
      last = Math.max(last, start);
    }
    atEnd = last > lastVectorStart;
  }

  public void mean(float[] source, Matrix mean) {
    if (atEnd) {
      scalar.meanPatch(source, starts, singles, arena.memory(), mean.origin());
    } else {
      loops.meanPatch(source, starts, pairs, arena.memory(), mean.origin());
    }
  }

  /** Fills {@link #patches} with the group less a centre. */
  public void read(float[] source, Matrix centre) {
    if (atEnd) {
      scalar.gather(source, starts, singles, arena.memory(), centre, patches);
    } else {
      loops.gather(source, starts, pairs, arena.memory(), centre, patches);
    }
  }

  /** Returns the mean squared difference of the image from another, over the key patch. */
  float keyMisfit(float[] other) {
    int patch = groups.search().patch();
    float sum = 0;
    for (int y = 0; y < patch; y++) {
      int from = starts[0] + y * shape.width() * shape.channels();
      for (int i = from; i < from + patch * shape.channels(); i++) {
        sum += (image[i] - other[i]) * (image[i] - other[i]);
      }
    }
    return sum / entries;
  }

  /** Returns the upper triangle of Q·Qᴴ for the group last read, as a real matrix. */
  public Matrix gram() {
    float[] m = arena.memory();
    for (Block band : upperTriangle) {
      loops.multiplyAdd(m, patchColumns, patches, zeros, stackedGram, band, 0, starts.length);
    }
    if (layout == Layout.QUATERNION) {
      QuaternionGram.fromStacked(m, stackedGram, entries / 3, gram);
    }
    return gram;
  }
}
