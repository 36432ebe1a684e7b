package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The numbers that the fitted rule reads, from blocks at full, half and quarter size. All are
 * ratios. A change to any of them calls for {@code benchmarks/run fit-noise}.
 */
final class NoiseStatistics {
  /** At full size. Each smaller size has half as many, and a larger picture has no more. */
  private static final int BLOCKS = 4096;

  /** The largest picture that the rule was fitted to. Larger ones count as this. */
  private static final int MOST_PIXELS = 448 * 448;

  private final Shape shape;
  private final Scale[] scales = new Scale[3];
  private final double leastPower;
  private final double level;
  private final DoubleSummaryStatistics means;
  private final float[] ofPicture;

  /**
   * One part of the picture.
   *
   * @param blocks how many lie in it at full size
   * @param brightness on the scale of the blocks' means
   * @param level the deviation that its numbers are relative to
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Part(int blocks, double brightness, double level, float[] numbers) {}

  NoiseStatistics(BlockReader reader, Workers workers) {
    shape = reader.image().shape();
    workers.forEach(
        scales.length,
        (worker, i) ->
            scales[i] = new Scale(reader.read(1 << i, reader.places(1 << i, BLOCKS >> i))));
    List<Scale.Summary> whole =
        Stream.of(scales).map(scale -> scale.summaries(new Partition.Whole()).get(0)).toList();
    // The twins of a drawing are exact, so its calm blocks give the level a floor.
    leastPower = 1e-16 + 1e-5 * whole.get(0).tiers().get(3)[0];
    level = Math.sqrt(whole.get(0).finePower() + leastPower);
    float[] all = scales[0].blocks().means();
    means = IntStream.range(0, all.length).mapToDouble(i -> all[i]).summaryStatistics();
    ofPicture =
        floats(whole.stream().flatMapToDouble(scale -> scale.relativeTo(level)), ofFrame(whole));
  }

  private DoubleStream ofFrame(List<Scale.Summary> whole) {
    Blocks full = scales[0].blocks();
    long room = Math.min(BLOCKS, (shape.width() - 7L) * (shape.height() - 7));
    return DoubleStream.of(
        shape.channels() == 1 ? 1 : 0,
        Math.log(Math.min(MOST_PIXELS, shape.pixels())),
        (double) full.count() / Math.max(1, room),
        whole.get(1).blocks() == 0 ? 1 : 0,
        whole.get(2).blocks() == 0 ? 1 : 0,
        Math.max(-7, Math.log(level / contrast())),
        scales[0].grid().get(0),
        scales[0].grid().get(1));
  }

  /** Unlike the picture's range, this owes little to a hot pixel. */
  private double contrast() {
    return Math.max(0, means.getMax() - means.getMin()) + level;
  }

  /** Returns the numbers that all parts share. */
  float[] ofPicture() {
    return ofPicture;
  }

  /** Returns the blocks at the size 1/2ⁿ. */
  Scale scale(int n) {
    return scales[n];
  }

  List<Part> parts(Partition partition) {
    List<Scale.Summary> full = scales[0].summaries(partition);
    List<Scale.Summary> half = scales[1].summaries(partition);
    return IntStream.range(0, partition.parts())
        .mapToObj(i -> part(full.get(i), half.get(i), partition))
        .toList();
  }

  private Part part(Scale.Summary full, Scale.Summary half, Partition partition) {
    double own = Math.sqrt(full.finePower() + leastPower + 1e-3 * level * level);
    double brightness = full.brightness();
    return new Part(
        full.blocks(),
        brightness,
        own,
        floats(
            full.relativeTo(own),
            half.relativeTo(own),
            DoubleStream.of(
                Math.log(own / level),
                Math.log1p(full.blocks()),
                Math.log1p(half.blocks()),
                partition instanceof Partition.Bins ? 1 : 0,
                partition instanceof Partition.Cells ? 1 : 0,
                Math.max(0, brightness - means.getMin()) / contrast(),
                Math.log1p(Math.min(100, brightness / own)),
                Math.log1p(Math.min(100, Math.max(0, 1 - brightness) / own)))));
  }

  private static float[] floats(DoubleStream... streams) {
    double[] all = Arrays.stream(streams).flatMapToDouble(stream -> stream).toArray();
    float[] numbers = new float[all.length];
    for (int i = 0; i < all.length; i++) {
      numbers[i] = (float) all[i];
    }
    return numbers;
  }
}
