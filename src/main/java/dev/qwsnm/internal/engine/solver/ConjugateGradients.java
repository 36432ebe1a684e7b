package dev.qwsnm.internal.engine.solver;

import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.function.BiConsumer;

/** Conjugate gradients for a symmetric, positive semidefinite system on images. */
final class ConjugateGradients {
  /** Below this mean square, a gradient is rounding. */
  private static final double SOLVED = 1e-14;

  private final Workspace work;
  private final Buffer direction;
  private final Buffer product;

  ConjugateGradients(Workspace work) {
    this.work = work;
    direction = work.allocate();
    product = work.allocate();
  }

  /** Returns an image that the caller may use between solves. */
  Buffer scratch() {
    return product;
  }

  /**
   * Moves x towards the solution.
   *
   * @param gradient system·x less the right-hand side; it is used up
   * @param system sets its first image to the system times the second
   */
  void descend(Buffer x, Buffer gradient, BiConsumer<Buffer, Buffer> system, int steps) {
    work.copy(direction, gradient);
    double squares = work.dot(gradient, gradient);
    for (int step = 0; step < steps && squares > SOLVED * work.shape().samples(); step++) {
      system.accept(product, direction);
      double curvature = work.dot(direction, product);
      if (!(curvature > 0)) {
        break;
      }
      work.combine(x, 1, x, -squares / curvature, direction);
      if (step + 1 == steps) {
        break;
      }
      work.combine(gradient, 1, gradient, -squares / curvature, product);
      double before = squares;
      squares = work.dot(gradient, gradient);
      work.combine(direction, 1, gradient, squares / before, direction);
    }
  }
}
