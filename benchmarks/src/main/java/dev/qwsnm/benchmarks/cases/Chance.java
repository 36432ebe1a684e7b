package dev.qwsnm.benchmarks.cases;

import java.util.List;
import java.util.SplittableRandom;

/** The random draws of one case. */
final class Chance {
  /** From this mean on, a count is drawn from a skewed normal law. */
  private static final double MANY = 12;

  private final SplittableRandom random;

  Chance(long seed) {
    random = new SplittableRandom(seed).split();
  }

  boolean happens(double probability) {
    return random.nextDouble() < probability;
  }

  int below(int limit) {
    return random.nextInt(limit);
  }

  double uniform(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Returns a number whose logarithm is uniform. */
  double between(double low, double high) {
    return Math.exp(uniform(Math.log(low), Math.log(high)));
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  /** Picks a constant by its weight. */
  <T extends Weighted> T pick(T[] choices) {
    double left = uniform(0, List.of(choices).stream().mapToInt(Weighted::weight).sum());
    int index = -1;
    while (left >= 0) {
      left -= choices[++index].weight();
    }
    return choices[index];
  }

  interface Weighted {
    int weight();
  }

  double normal() {
    return random.nextGaussian();
  }

  double poisson(double mean) {
    if (mean >= MANY) {
      double z = normal();
      return Math.max(0, Math.rint(mean + Math.sqrt(mean) * z + (z * z - 1) / 6));
    }
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }
}
