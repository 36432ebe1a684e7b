package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.cpu.loops.Matrix;

/**
 * The quaternion Gram matrix H = Q·Qᴴ of a pure Q, in the real form of its complex adjoint.
 *
 * <p>An entry is Σ q_a·q̄_b = Σ (q_a · q_b − q_a × q_b), so it comes from a 3×3 block of the
 * stacked Gram matrix. It becomes the 4×4 matrix of left multiplication by it. The i, j and k rows
 * of every pixel come first and the real rows last, so dropping the real part is dropping the last
 * rows. Each eigenvalue of H stands four times.
 */
final class QuaternionGram {
  static final int MULTIPLICITY = 4;

  private QuaternionGram() {}

  /** Fills the upper triangle of {@code out} from that of {@code stacked}. */
  static void fromStacked(float[] m, Matrix stacked, int pixels, Matrix out) {
    for (int a = 0; a < pixels; a++) {
      for (int b = 0; b < pixels; b++) {
        float real = 0;
        for (int axis = 0; axis < 3; axis++) {
          real += entry(m, stacked, 3 * a + axis, 3 * b + axis);
        }
        m[out.at(3 * pixels + a, 3 * pixels + b)] = real;
        for (int axis = 0; axis < 3; axis++) {
          int next = (axis + 1) % 3;
          int last = (axis + 2) % 3;
          float imaginary =
              entry(m, stacked, 3 * a + last, 3 * b + next)
                  - entry(m, stacked, 3 * a + next, 3 * b + last);
          m[out.at(3 * a + axis, 3 * b + axis)] = real;
          m[out.at(3 * a + last, 3 * b + next)] = imaginary;
          m[out.at(3 * a + next, 3 * b + last)] = -imaginary;
          m[out.at(3 * a + axis, 3 * pixels + b)] = imaginary;
        }
      }
    }
  }

  private static float entry(float[] m, Matrix upper, int row, int column) {
    return m[upper.at(Math.min(row, column), Math.max(row, column))];
  }
}
