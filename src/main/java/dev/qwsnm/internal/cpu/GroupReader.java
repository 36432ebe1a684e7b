package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;

/**
 * Reads groups for one worker, as matrices with one patch a row, and forms their Gram matrices.
 *
 * <p>A patch's entries run [row][column][channel]. That is the stacked matrix [R; G; B] in another
 * order, which changes no singular value.
 */
final class GroupReader {
  private final Kernels kernels;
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

  private final ScalarKernels scalar = new ScalarKernels();
  private boolean atEnd;
  private final Matrix patches;
  private final Matrix patchColumns;
  private final Matrix zeros;
  private final Matrix stackedGram;
  private final Matrix gram;
  private final Block[] upperTriangle;

  GroupReader(
      Kernels kernels, Arena arena, CpuGroups groups, Layout layout, Shape shape, float[] image) {
    this.kernels = kernels;
    this.arena = arena;
    this.groups = groups;
    this.layout = layout;
    this.shape = shape;
    this.image = image;
    int patch = groups.search().patch();
    entries = patch * patch * shape.channels();
    pairs = PatchLines.of(patch, shape.channels(), shape.width(), kernels.lanes());
    starts = new int[groups.search().group()];
    lastVectorStart = shape.samples() - pairs[pairs.length - 1].second() - kernels.lanes();
    singles = PatchLines.of(patch, shape.channels(), shape.width(), 1);
    int rowLength = kernels.padded(entries);
    patches = newPatches();
    patchColumns = patches.transposed();
    zeros = arena.repeatedRow(kernels.padded(order()));
    stackedGram = arena.matrix(entries, rowLength);
    gram =
        layout == Layout.QUATERNION ? arena.matrix(order(), kernels.padded(order())) : stackedGram;
    int band = kernels.padded(1);
    int rows = Multiples.roundUp(entries, Kernels.ROW_BLOCK);
    upperTriangle = new Block[rowLength / band];
    Arrays.setAll(
        upperTriangle,
        i -> new Block(i * band, Math.min(rows, (i + 1) * band), i * band, rowLength));
  }

  Kernels kernels() {
    return kernels;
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
  float[] image() {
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
  Matrix patches() {
    return patches;
  }

  /** Returns another matrix of that size. */
  Matrix newPatches() {
    return arena.matrix(starts.length, kernels.padded(entries));
  }

  /** Returns the block that covers such a matrix. */
  Block allPatches() {
    return new Block(0, starts.length, 0, kernels.padded(entries));
  }

  /** Turns to the group of a key. */
  void select(int key) {
    groups.locate(key, 0, shape.channels(), shape.width() * shape.channels(), starts);
    int last = 0;
    for (int start : starts) {
      last = Math.max(last, start);
    }
    atEnd = last > lastVectorStart;
  }

  void mean(float[] source, Matrix mean) {
    if (atEnd) {
      scalar.meanPatch(source, starts, singles, arena.memory(), mean.origin());
    } else {
      kernels.meanPatch(source, starts, pairs, arena.memory(), mean.origin());
    }
  }

  /** Fills {@link #patches} with the group less a centre. */
  void read(float[] source, Matrix centre) {
    if (atEnd) {
      scalar.gather(source, starts, singles, arena.memory(), centre, patches);
    } else {
      kernels.gather(source, starts, pairs, arena.memory(), centre, patches);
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
  Matrix gram() {
    float[] m = arena.memory();
    for (Block band : upperTriangle) {
      kernels.multiplyAdd(m, patchColumns, patches, zeros, stackedGram, band, 0, starts.length);
    }
    if (layout == Layout.QUATERNION) {
      QuaternionGram.fromStacked(m, stackedGram, entries / 3, gram);
    }
    return gram;
  }
}
