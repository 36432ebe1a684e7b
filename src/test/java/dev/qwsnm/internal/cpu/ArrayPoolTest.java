package dev.qwsnm.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.cpu.loops.LoopChoice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArrayPoolTest {
  private final ArrayPool pool = new ArrayPool(new Crew(Workers.ALONE, LoopChoice.best()));

  @Test
  void anArrayComesBackZeroedButNotForAFarSmallerOrLargerNeed() {
    float[] first = pool.take(100);
    Arrays.fill(first, Float.NaN);
    pool.give(first);
    assertThat(pool.take(90)).isSameAs(first).startsWith(new float[90]);
    for (int length : new int[] {40, 101}) {
      pool.give(first);
      assertThat(pool.take(length)).hasSize(length);
    }
  }

  @Test
  void aReleasedImageIsNeverLentAgain() {
    try (ComputeBackend backend = new CpuBackend(1)) {
      List<float[]> results = new ArrayList<>();
      for (int width : new int[] {4, 4, 3}) {
        try (Workspace work = backend.open(new Shape(width, 1, 1), Progress.IGNORED)) {
          float[] samples = new float[width];
          Arrays.fill(samples, results.size() + 1);
          work.allocate();
          results.add(work.release(work.upload(samples)));
          work.allocate();
        }
      }
      assertThat(results)
          .containsExactly(
              new float[] {1, 1, 1, 1}, new float[] {2, 2, 2, 2}, new float[] {3, 3, 3});
    }
  }
}
