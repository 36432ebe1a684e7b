package dev.qwsnm.internal.cpu.simd;

import static dev.qwsnm.internal.cpu.simd.Lanes.FLOATS;
import static dev.qwsnm.internal.cpu.simd.Lanes.L;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.cpu.loops.Arena;
import java.util.Random;
import jdk.incubator.vector.FloatVector;

/**
 * The eigenvectors of each lane's matrix, held as [bunch][entry][vector of the bunch][lane].
 *
 * <p>Each starts from its own pseudo-random vector and is kept orthogonal to those before it, so a
 * repeated eigenvalue gets a basis of its eigenspace.
 */
final class InverseIteration {
  /** The distance from one entry of a vector to the next. */
  static final int STRIDE = Bisection.BUNCH * L;

  private static final int ROUNDS = 2;

  /** A pivot below this share of the shift is raised to it. */
  private static final float LEAST_PIVOT = 1e-6f;

  private final Tridiagonal matrix;
  private final int order;
  private final int vectors;
  private final int inversePivots;

  /** −coupling[i] / pivot[i − 1] at i. */
  private final int multipliers;

  private final float[] noise;

  InverseIteration(Arena arena, Tridiagonal matrix) {
    this.matrix = matrix;
    order = matrix.order();
    vectors = arena.take(Multiples.roundUp(order, Bisection.BUNCH) * order * L);
    inversePivots = arena.take(order * L);
    multipliers = arena.take((order + 1) * L);
    Random random = new Random(order);
    noise = new float[2 * order];
    for (int i = 0; i < noise.length; i++) {
      noise[i] = 2 * random.nextFloat() - 1;
    }
  }

  int at(int index) {
    return vectors + index / Bisection.BUNCH * order * STRIDE + index % Bisection.BUNCH * L;
  }

  void find(float[] m, Bisection values, int count) {
    for (int k = 0; k < count; k++) {
      factor(m, values.at(k));
      start(m, at(k), k);
      for (int round = 0; round < ROUNDS; round++) {
        solve(m, at(k), values.at(k));
        for (int earlier = 0; earlier < k; earlier++) {
          removeComponent(m, at(k), at(earlier));
        }
        normalise(m, at(k));
      }
    }
    for (int first = 0; first < count; first += Bisection.BUNCH) {
      for (int i = 1; i < order; i++) {
        reflectBunch(m, at(first), matrix.row(i), i);
      }
    }
  }

  private void start(float[] m, int x, int index) {
    for (int i = 0; i < order; i++) {
      FloatVector.broadcast(FLOATS, noise[index + i]).intoArray(m, x + i * STRIDE);
    }
  }

  /** Factors T − shift·I as L·D·Lᵀ. */
  private void factor(float[] m, int shiftAt) {
    FloatVector shift = FloatVector.fromArray(FLOATS, m, shiftAt);
    FloatVector least = shift.mul(FloatVector.broadcast(FLOATS, LEAST_PIVOT));
    FloatVector one = FloatVector.broadcast(FLOATS, 1f);
    FloatVector carried = FloatVector.zero(FLOATS);
    for (int i = 0; i < order; i++) {
      FloatVector pivot =
          FloatVector.fromArray(FLOATS, m, matrix.diagonal() + i * L).sub(shift).add(carried);
      FloatVector inverse = one.div(pivot.blend(least, pivot.abs().lt(least)));
      FloatVector coupling = FloatVector.fromArray(FLOATS, m, matrix.coupling() + (i + 1) * L);
      FloatVector multiplier = coupling.neg().mul(inverse);
      carried = multiplier.mul(coupling);
      inverse.intoArray(m, inversePivots + i * L);
      multiplier.intoArray(m, multipliers + (i + 1) * L);
    }
  }

  /** Sets x = shift·(T − shift·I)⁻¹·x; the factor keeps x in range at any scale. */
  private void solve(float[] m, int x, int shiftAt) {
    FloatVector shift = FloatVector.fromArray(FLOATS, m, shiftAt);
    FloatVector carried = FloatVector.zero(FLOATS);
    for (int i = 0; i < order; i++) {
      FloatVector multiplier = FloatVector.fromArray(FLOATS, m, multipliers + i * L);
      carried = multiplier.fma(carried, FloatVector.fromArray(FLOATS, m, x + i * STRIDE));
      FloatVector scale = FloatVector.fromArray(FLOATS, m, inversePivots + i * L).mul(shift);
      carried.mul(scale).intoArray(m, x + i * STRIDE);
    }
    for (int i = order - 1; i >= 0; i--) {
      FloatVector multiplier = FloatVector.fromArray(FLOATS, m, multipliers + (i + 1) * L);
      carried = multiplier.fma(carried, FloatVector.fromArray(FLOATS, m, x + i * STRIDE));
      carried.intoArray(m, x + i * STRIDE);
    }
  }

  private void removeComponent(float[] m, int x, int unit) {
    FloatVector even = FloatVector.zero(FLOATS);
    FloatVector odd = FloatVector.zero(FLOATS);
    for (int at = 0; at < order * STRIDE; at += 2 * STRIDE) {
      even =
          FloatVector.fromArray(FLOATS, m, x + at)
              .fma(FloatVector.fromArray(FLOATS, m, unit + at), even);
      odd =
          FloatVector.fromArray(FLOATS, m, x + at + STRIDE)
              .fma(FloatVector.fromArray(FLOATS, m, unit + at + STRIDE), odd);
    }
    FloatVector factor = even.add(odd).neg();
    for (int at = 0; at < order * STRIDE; at += STRIDE) {
      FloatVector.fromArray(FLOATS, m, unit + at)
          .fma(factor, FloatVector.fromArray(FLOATS, m, x + at))
          .intoArray(m, x + at);
    }
  }

  private void normalise(float[] m, int x) {
    FloatVector squares = FloatVector.broadcast(FLOATS, Float.MIN_NORMAL);
    for (int at = x; at < x + order * STRIDE; at += STRIDE) {
      FloatVector entry = FloatVector.fromArray(FLOATS, m, at);
      squares = entry.fma(entry, squares);
    }
    FloatVector scale = FloatVector.broadcast(FLOATS, 1f).div(squares.sqrt());
    for (int at = x; at < x + order * STRIDE; at += STRIDE) {
      FloatVector.fromArray(FLOATS, m, at).mul(scale).intoArray(m, at);
    }
  }

  /** Sets x = x − v·(vᵀ·x) for each vector of a bunch. */
  private static void reflectBunch(float[] m, int bunch, int reflector, int length) {
    FloatVector dot0 = FloatVector.zero(FLOATS);
    FloatVector dot1 = dot0;
    FloatVector dot2 = dot0;
    FloatVector dot3 = dot0;
    for (int j = 0; j < length; j++) {
      FloatVector v = FloatVector.fromArray(FLOATS, m, reflector + j * Tridiagonal.STRIDE);
      int at = bunch + j * STRIDE;
      dot0 = v.fma(FloatVector.fromArray(FLOATS, m, at), dot0);
      dot1 = v.fma(FloatVector.fromArray(FLOATS, m, at + L), dot1);
      dot2 = v.fma(FloatVector.fromArray(FLOATS, m, at + 2 * L), dot2);
      dot3 = v.fma(FloatVector.fromArray(FLOATS, m, at + 3 * L), dot3);
    }
    for (int j = 0; j < length; j++) {
      FloatVector v = FloatVector.fromArray(FLOATS, m, reflector + j * Tridiagonal.STRIDE).neg();
      int at = bunch + j * STRIDE;
      v.fma(dot0, FloatVector.fromArray(FLOATS, m, at)).intoArray(m, at);
      v.fma(dot1, FloatVector.fromArray(FLOATS, m, at + L)).intoArray(m, at + L);
      v.fma(dot2, FloatVector.fromArray(FLOATS, m, at + 2 * L)).intoArray(m, at + 2 * L);
      v.fma(dot3, FloatVector.fromArray(FLOATS, m, at + 3 * L)).intoArray(m, at + 3 * L);
    }
  }
}
