package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.benchmarks.cases.Case;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.Input;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.quality.Images;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * What the rule is shown of a drawn case, and what it should answer.
 *
 * @param parts the whole picture first, and then its bins of brightness and a few cells
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Example(
    String name, float[] ofPicture, List<Sample> parts, boolean clean, boolean striped) {
  private static final int CELLS = 4;

  /** A part's numbers, and the true power of its noise over the square of the part's level. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Sample(float[] numbers, double level, float[] powers) {}

  /** Returns nothing for a picture that has no blocks to read. */
  public static Optional<Example> of(Case drawn) {
    Scene scene = Scene.of(Input.of(Images.raster(drawn.picture())), Workers.ALONE);
    BlockReader reader = BlockReader.of(scene, new BitSet());
    NoiseStatistics statistics = new NoiseStatistics(reader, Workers.ALONE);
    if (!(reader.range() > 0) || statistics.scale(0).blocks().count() == 0) {
      return Optional.empty();
    }
    Raster noise = Images.raster(drawn.unclipped());
    noise = noise.copy(noise.all(), 1);
    for (int i = 0; i < noise.samples().length; i++) {
      noise.samples()[i] -= drawn.truth().samples()[i];
    }
    List<Raster> rasters =
        drawn.coded()
            ? List.of(noise, Images.raster(drawn.unclipped()), Images.raster(drawn.truth()))
            : List.of(noise);
    List<List<Measures>> measures =
        IntStream.range(0, 2)
            .mapToObj(
                n ->
                    rasters.stream()
                        .map(raster -> measures(raster, reader, statistics.scale(n).blocks()))
                        .toList())
            .toList();
    List<Sample> parts = new ArrayList<>(samples(statistics, new Partition.Whole(), measures));
    parts.addAll(samples(statistics, Partition.Bins.of(statistics.scale(0).blocks()), measures));
    List<Sample> cells = samples(statistics, Partition.Cells.of(scene.shape()), measures);
    Collections.shuffle(cells, new Random(scene.shape().pixels()));
    parts.addAll(cells.subList(0, Math.min(CELLS, cells.size())));
    return Optional.of(
        new Example(drawn.name(), statistics.ofPicture(), parts, drawn.clean(), drawn.striped()));
  }

  private static Measures measures(Raster raster, BlockReader like, Blocks blocks) {
    BlockReader reader = new BlockReader(raster, new BitSet(), like.lowest(), like.range());
    return new Measures(reader.read(blocks.scale(), blocks.places()).transformInPlace(), 1);
  }

  private static List<Sample> samples(
      NoiseStatistics statistics, Partition partition, List<List<Measures>> measures) {
    List<NoiseStatistics.Part> parts = statistics.parts(partition);
    float[][] powers = new float[parts.size()][4 * Measures.BANDS];
    for (int n = 0; n < 2; n++) {
      int[][] members =
          measures.get(n).get(0).ranked(statistics.scale(n).partOfBlock(partition), parts.size());
      for (int i = 0; i < parts.size(); i++) {
        int[] blocks = members[i];
        List<double[]> means = measures.get(n).stream().map(table -> table.means(blocks)).toList();
        for (int row = 0; row < 2 * Measures.BANDS; row++) {
          powers[i][n * 2 * Measures.BANDS + row] =
              blocks.length == 0
                  ? Float.NaN
                  : (float) (noisePower(means, row) / Math.pow(parts.get(i).level(), 2));
        }
      }
    }
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i).blocks() > 0) {
        samples.add(new Sample(parts.get(i).numbers(), parts.get(i).level(), powers[i]));
      }
    }
    return samples;
  }

  /**
   * Detail that a codec dropped is no noise, since no denoiser brings it back. So under a codec,
   * noise is the part of the picture that no multiple of the truth explains.
   */
  private static double noisePower(List<double[]> means, int row) {
    double error = means.get(0)[row];
    if (means.size() == 1) {
      return error;
    }
    double picture = means.get(1)[row];
    double truth = means.get(2)[row];
    double shared = (picture + truth - error) / 2;
    return Math.max(0, Math.min(error, picture - shared * shared / (truth + 1e-30)));
  }
}
