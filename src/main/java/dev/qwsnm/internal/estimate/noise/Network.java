package dev.qwsnm.internal.estimate.noise;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A small neural network. Each layer has a row of weights for each input and a last row of biases.
 */
record Network(List<float[][]> layers) {
  /** Reads the number of layers, and then each one's rows, columns and weights. */
  static Network read(ByteBuffer bytes) {
    return new Network(Stream.generate(() -> layer(bytes)).limit(bytes.getInt()).toList());
  }

  private static float[][] layer(ByteBuffer bytes) {
    float[][] rows = new float[bytes.getInt()][bytes.getInt()];
    for (float[] row : rows) {
      bytes.asFloatBuffer().get(row);
      bytes.position(bytes.position() + Float.BYTES * row.length);
    }
    return rows;
  }

  float[] apply(float[] inputs) {
    float[] values = inputs;
    for (int depth = 0; depth < layers.size(); depth++) {
      float[] withBias = Arrays.copyOf(values, values.length + 1);
      for (int i = 0; depth > 0 && i < values.length; i++) {
        withBias[i] = activation(values[i]);
      }
      withBias[values.length] = 1;
      values = Rows.combination(withBias, layers.get(depth));
    }
    return values;
  }

  /** A smooth max(0, x). */
  static float activation(float x) {
    return (x + (float) Math.sqrt(x * x + 0.25f)) / 2;
  }
}
