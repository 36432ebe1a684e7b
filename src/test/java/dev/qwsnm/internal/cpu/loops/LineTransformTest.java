package dev.qwsnm.internal.cpu.loops;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.cpu.loops.LineTransform.Lines;
import dev.qwsnm.testing.Scenes;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineTransformTest {
  private static final int LINES = 37;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 8, 9, 25, 30, 77, 128, 360})
  void transformsRowsAndColumnsByTheDefinition(int length) {
    LineTransform transform = LoopChoice.best().lineTransform(length);
    float[] plane = Scenes.withNoise(new float[2 * length * LINES], 1, length);
    for (Lines lines :
        List.of(new Lines(0, LINES, 2 * length, 2), new Lines(0, LINES, 2, 2 * LINES))) {
      for (int sign : new int[] {-1, 1}) {
        float[] actual = plane.clone();
        transform.apply(new float[][] {actual}, lines, sign < 0, new Arena());
        assertThat(Scenes.worstError(actual, byDefinition(plane, lines, length, sign)))
            .isLessThan(1e-4);
      }
    }
  }

  private static float[] byDefinition(float[] plane, Lines lines, int length, int sign) {
    float[] spectrum = new float[plane.length];
    for (int k = 0; k < length; k++) {
      for (int j = 0; j < length; j++) {
        double cosine = Math.cos(2 * Math.PI * j * k / length);
        double sine = sign * Math.sin(2 * Math.PI * j * k / length);
        for (int line = 0; line < LINES; line++) {
          int from = line * lines.across() + j * lines.along();
          int to = line * lines.across() + k * lines.along();
          spectrum[to] += (float) (plane[from] * cosine - plane[from + 1] * sine);
          spectrum[to + 1] += (float) (plane[from] * sine + plane[from + 1] * cosine);
        }
      }
    }
    return spectrum;
  }
}
