package dev.qwsnm.internal.estimate.outliers;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.Pixels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The samples of a blurred picture that did not come through the lens.
 *
 * @param unseen the samples that do not count as data: specks, sharp marks and hidden pixels
 * @param kept the pixels among them that are no fault, such as a caption, and stay as they are
 */
public record Outliers(BitSet unseen, BitSet kept) {
  private static final int BAND = 64;

  /** A mark with more sharp pixels than this was put there on purpose. */
  private static final int LARGEST_FAULT = 30;

  /** How far around its sharp edges such a mark is kept. */
  private static final int MARK_REACH = 3;

  /**
   * Marks that cover more than this share are the picture, which is sharper than the kernel allows.
   */
  private static final double MOST_MARKS = 0.1;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Flags(int[] specks, int[] sharp) {}

  public static Outliers find(
      Raster image, Region frame, BitSet hidden, Psf psf, Sharpness limits, Workers workers) {
    Shape shape = image.shape();
    int n = shape.channels();
    Flags[] bands = new Flags[Multiples.parts(frame.height(), BAND)];
    workers.forEach(bands.length, (worker, band) -> bands[band] = scan(image, frame, band, limits));
    BitSet unseen = new BitSet();
    BitSet specks = new BitSet();
    BitSet edges = new BitSet();
    for (Flags flags : bands) {
      Arrays.stream(flags.specks).forEach(unseen::set);
      Arrays.stream(flags.specks).forEach(i -> specks.set(i / n));
      Arrays.stream(flags.sharp).forEach(i -> edges.set(i / n));
    }
    // A speck or a hidden pixel makes its neighbours look sharp too.
    specks.or(hidden);
    if (!edges.isEmpty()) {
      edges.andNot(Pixels.grown(specks, shape, 1));
    }
    BitSet sharp = new BrightLights(image, psf).notExplaining(edges);
    BitSet kept =
        Pixels.grown(Pixels.inLargePieces(sharp, shape, LARGEST_FAULT), shape, MARK_REACH);

    if (kept.cardinality() > MOST_MARKS * frame.width() * frame.height()) {
      return new Outliers(Marks.ofPixels(hidden, n), hidden);
    }

    kept.or(hidden);
    sharp.or(kept);
    unseen.or(Marks.ofPixels(sharp, n));
    return new Outliers(unseen, kept);
  }

  private static Flags scan(Raster image, Region frame, int band, Sharpness limits) {
    int n = image.shape().channels();
    int stride = image.shape().width() * n;
    float[] samples = image.samples();
    float least = 2 * limits.leastBend();
    IntStream.Builder specks = IntStream.builder();
    IntStream.Builder sharp = IntStream.builder();

    for (int y = frame.top() + band * BAND;
        y < Math.min(frame.bottom(), frame.top() + (band + 1) * BAND);
        y++) {
      int down = y == frame.top() || y == frame.bottom() - 1 ? 0 : stride;
      int first = y * stride + frame.left() * n;
      int end = first + frame.width() * n;
      for (int i = first;
          i < end;
          i = i + 1 < first + n ? i + 1 : nextToLookAt(samples, i + 1, end - n, n, down, least)) {
        int across = i < first + n || i >= end - n ? 0 : n;

        if (bends(samples, i, across, down, least)) {
          sort(samples, i, across, down, limits, specks, sharp);
        }
      }
    }
    return new Flags(specks.build().toArray(), sharp.build().toArray());
  }

  /**
   * Nearly all samples pass through this loop alone, which is small enough to be compiled early.
   */
  private static int nextToLookAt(
      float[] samples, int from, int to, int across, int down, float least) {
    for (int i = from; i < to; i++) {
      if (bends(samples, i, across, down, least)) {
        return i;
      }
    }
    return Math.max(from, to);
  }

  private static boolean bends(float[] samples, int at, int across, int down, float least) {
    float twice = 2 * samples[at];
    return Math.abs(twice - samples[at - across] - samples[at + across]) > least
        || Math.abs(twice - samples[at - down] - samples[at + down]) > least;
  }

  private static void sort(
      float[] samples,
      int at,
      int across,
      int down,
      Sharpness limits,
      IntConsumer specks,
      IntConsumer sharp) {
    // On the frame, the neighbours along it stand in for the missing ones.
    int along = across == 0 ? down : across;
    int other = across == 0 || down == 0 ? 0 : down;
    if (limits.isSpeck(samples, at, along, other)) {
      specks.accept(at);
    } else if (other != 0 && limits.isTooSharp(samples, at, along, other)) {
      sharp.accept(at);
    }
  }
}
