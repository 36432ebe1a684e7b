package dev.qwsnm.internal.estimate.network;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Fits one network by Adam with decoupled weight decay (Loshchilov and Hutter, 2019). */
public final class Trainer {
  public static final int BATCH = 256;

  private static final double RATE = 3e-3;

  private static final double WARM_UP = 300;

  /**
   * The sizes of the layers, and what keeps them from learning by heart.
   *
   * @param jitter the deviation of the noise on the inputs
   */
  public record Plan(List<Integer> hidden, int outputs, double jitter, double decay) {}

  private final Plan plan;
  private final SplittableRandom random;
  private final float[][] jitters;

  /** By layer, output and input. The last input is the constant 1. */
  private final List<float[][]> weights = new ArrayList<>();

  private final List<float[][]> meanSlopes = new ArrayList<>();
  private final List<float[][]> meanSquares = new ArrayList<>();

  /** The number of inputs includes their constant 1. */
  public Trainer(Plan plan, int inputs, long seed) {
    this.plan = plan;
    random = new SplittableRandom(seed);
    jitters = new float[4096][inputs];
    for (float[] jitter : jitters) {
      for (int i = 0; i < inputs - 1; i++) {
        jitter[i] = (float) (plan.jitter * random.nextGaussian());
      }
    }
    for (int depth = 0; depth <= plan.hidden.size(); depth++) {
      int from = depth == 0 ? inputs : plan.hidden.get(depth - 1) + 1;
      int to = depth == plan.hidden.size() ? plan.outputs : plan.hidden.get(depth);
      float[][] layer = new float[to][from];
      for (int i = 0; i < to * from; i++) {
        layer[i / from][i % from] = (float) (random.nextGaussian() / Math.sqrt(from));
      }
      weights.add(layer);
      meanSlopes.add(new float[to][from]);
      meanSquares.add(new float[to][from]);
    }
  }

  /** Returns the layers as a {@link Network} holds them. */
  public List<float[][]> fit(Function<SplittableRandom, Exercise> lessons, int steps) {
    Exercise[] batch = new Exercise[BATCH];
    for (int step = 0; step < steps; step++) {
      Arrays.setAll(batch, i -> lessons.apply(random));
      learn(batch, RATE * Math.min(1, (step + 1) / WARM_UP) * (steps - step) / steps);
    }
    return weights.stream().map(Trainer::transposed).toList();
  }

  /** The values of a layer are held by unit and then by lesson, so that the rows are long. */
  private void learn(Exercise[] batch, double rate) {
    float[][] first = Arrays.stream(batch).map(this::jittered).toArray(float[][]::new);
    List<float[][]> inputs = new ArrayList<>();
    float[][] sums = new float[0][];
    for (float[][] layer : weights) {
      inputs.add(inputs.isEmpty() ? transposed(first) : activated(sums));
      sums = product(layer, inputs.get(inputs.size() - 1));
    }
    float[][] outputs = transposed(sums);
    for (int i = 0; i < BATCH; i++) {
      batch[i].toSlopes(outputs[i]);
    }
    float[][] slopes = transposed(outputs);
    for (int depth = weights.size() - 1; depth > 0; depth--) {
      float[][] earlier =
          product(
              Arrays.copyOf(transposed(weights.get(depth)), plan.hidden.get(depth - 1)), slopes);
      descend(depth, product(slopes, transposed(inputs.get(depth))), (float) rate);
      slopes = throughActivation(earlier, inputs.get(depth));
    }
    descend(0, product(slopes, first), (float) rate);
  }

  /** Noise on the inputs keeps the network from learning its examples by heart. */
  private float[] jittered(Exercise lesson) {
    float[] inputs = lesson.inputs().clone();
    Rows.add(inputs, 1, jitters[random.nextInt(jitters.length)]);
    return inputs;
  }

  private static float[][] activated(float[][] sums) {
    for (float[] row : sums) {
      for (int i = 0; i < row.length; i++) {
        row[i] = Network.activation(row[i]);
      }
    }
    float[][] values = Arrays.copyOf(sums, sums.length + 1);
    values[sums.length] = new float[BATCH];
    Arrays.fill(values[sums.length], 1);
    return values;
  }

  /** Where the activation has the value a, its slope is a²/(a² + 1/16). */
  private static float[][] throughActivation(float[][] slopes, float[][] values) {
    for (int unit = 0; unit < slopes.length; unit++) {
      float[] row = slopes[unit];
      float[] a = values[unit];
      for (int i = 0; i < row.length; i++) {
        row[i] *= a[i] * a[i] / (a[i] * a[i] + 0.0625f);
      }
    }
    return slopes;
  }

  private void descend(int depth, float[][] slopes, float rate) {
    float kept = 1 - rate * (float) plan.decay;
    for (int unit = 0; unit < slopes.length; unit++) {
      float[] slope = slopes[unit];
      float[] mean = meanSlopes.get(depth)[unit];
      float[] square = meanSquares.get(depth)[unit];
      float[] row = weights.get(depth)[unit];
      for (int i = 0; i < row.length; i++) {
        mean[i] = 0.9f * mean[i] + 0.1f * slope[i];
        square[i] = 0.99f * square[i] + 0.01f * slope[i] * slope[i] + 1e-12f;
      }
      for (int i = 0; i < row.length; i++) {
        row[i] = kept * row[i] - rate * mean[i] / (float) Math.sqrt(square[i]);
      }
    }
  }

  /** Writes networks as {@link Network#load} reads them. */
  public static void write(List<Network> networks, Path file) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeInt(networks.size());
      for (Network network : networks) {
        out.writeInt(network.layers().size());
        for (float[][] layer : network.layers()) {
          out.writeInt(layer.length);
          out.writeInt(layer[0].length);
          for (int i = 0; i < layer.length * layer[0].length; i++) {
            out.writeFloat(layer[i / layer[0].length][i % layer[0].length]);
          }
        }
      }
    }
  }

  static float[][] product(float[][] left, float[][] right) {
    return Arrays.stream(left).map(row -> Rows.combination(row, right)).toArray(float[][]::new);
  }

  static float[][] transposed(float[][] matrix) {
    float[][] result = new float[matrix[0].length][matrix.length];
    for (int j = 0; j < result.length; j++) {
      for (int i = 0; i < matrix.length; i++) {
        result[j][i] = matrix[i][j];
      }
    }
    return result;
  }
}
