package dev.qwsnm.benchmarks.cases;

import java.util.function.UnaryOperator;

/** A picture with its noise, and what the mean of endless such pictures would be. */
record Exposure(Sheet noisy, Sheet truth) {
  static Exposure adding(Sheet noise, Sheet truth) {
    return new Exposure(truth.plus(1, noise), truth.plus(0, noise));
  }

  Exposure through(UnaryOperator<Sheet> step) {
    return new Exposure(step.apply(noisy), step.apply(truth));
  }

  Sheet noise() {
    return noisy.plus(-1, truth);
  }
}
