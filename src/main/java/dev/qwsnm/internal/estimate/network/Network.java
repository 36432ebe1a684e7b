package dev.qwsnm.internal.estimate.network;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A small neural network. Each layer has a row of weights for each input and a last row of biases.
 */
public record Network(List<float[][]> layers) {
  /** Reads a resource with the number of networks, and then each. */
  public static List<Network> load(Class<?> owner, String name) {
    try (InputStream file = Objects.requireNonNull(owner.getResourceAsStream(name))) {
      ByteBuffer bytes = ByteBuffer.wrap(file.readAllBytes());
      return Stream.generate(() -> read(bytes)).limit(bytes.getInt()).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the number of layers, and then each one's rows, columns and weights. */
  public static Network read(ByteBuffer bytes) {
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

  public float[] apply(float[] inputs) {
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
