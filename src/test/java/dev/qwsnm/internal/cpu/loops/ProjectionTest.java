package dev.qwsnm.internal.cpu.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.testing.Scenes;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectionTest {
  private static final int MEMBERS = 13;

  /** One projection serves every rank in turn, so what a higher rank left must not show. */
  @ParameterizedTest
  @ValueSource(ints = {12, 27, 36, 48, 75})
  void givesEachPatchsCoefficientsAtEveryRank(int entries) {
    InnerLoops loops = LoopChoice.best();
    Arena arena = new Arena();
    Projection projection = loops.projection(arena, MEMBERS, entries, entries);
    Matrix patches = arena.matrix(MEMBERS, loops.padded(entries));
    Matrix basis = arena.matrix(entries, loops.padded(entries));
    Matrix out = arena.matrix(MEMBERS, loops.padded(entries));
    float[] m = arena.memory();
    Random random = new Random(entries);

    for (int rank : new int[] {8, 1, entries, 5, 9, 7}) {
      fill(m, patches, MEMBERS, entries, random);
      fill(m, basis, rank, entries, random);
      float[] gains = Scenes.withNoise(new float[rank], 1, rank);

      projection.apply(m, patches, basis, gains, rank, out);

      for (int cell = 0; cell < MEMBERS * rank; cell++) {
        int row = cell / rank;
        int k = cell % rank;
        double product =
            IntStream.range(0, entries)
                .mapToDouble(i -> m[patches.at(row, i)] * m[basis.at(k, i)])
                .sum();
        assertThat((double) m[out.at(row, k)]).isCloseTo(gains[k] * product, within(1e-5));
      }
    }
  }

  private static void fill(float[] m, Matrix matrix, int rows, int columns, Random random) {
    for (int cell = 0; cell < rows * columns; cell++) {
      m[matrix.at(cell / columns, cell % columns)] = random.nextFloat() - 0.5f;
    }
  }
}
