package dev.qwsnm.internal.validation;

import dev.qwsnm.internal.backend.ComputeBackend;
import java.util.function.Function;

/**
 * Something that two backends must compute alike.
 *
 * @param tolerance the largest root mean square difference, where white is 255
 * @param fourier whether it has steps that cuBLAS or cuFFT may take
 */
record Check(
    String name, double tolerance, boolean fourier, Function<ComputeBackend, float[]> compute) {
  static double error(float[] actual, float[] expected) {
    double squares = 0;
    for (int i = 0; i < expected.length; i++) {
      squares += Math.pow(255.0 * (actual[i] - expected[i]), 2);
    }
    return Math.sqrt(squares / expected.length);
  }
}
