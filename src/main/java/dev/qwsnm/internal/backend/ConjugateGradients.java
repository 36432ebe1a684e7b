package dev.qwsnm.internal.backend;

import dev.qwsnm.internal.backend.Workspace.Buffer;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** Conjugate gradients for a symmetric, positive semidefinite system on images. */
public final class ConjugateGradients {
  /** Below this mean square, a gradient is rounding. */
  private static final double SOLVED = 1e-14;

  private final Workspace work;
  private final Buffer direction;
  private final Buffer product;
  private final Scalar curvature;

  /** The squared norms of the gradient, before the even steps and before the odd ones. */
  private final List<Scalar> squares;

  public ConjugateGradients(Workspace work) {
    this.work = work;
    direction = work.allocate();
    product = work.allocate();
    curvature = work.newScalar();
    squares = List.of(work.newScalar(), work.newScalar());
  }

  /** Returns an image that the caller may use between solves. */
  public Buffer scratch() {
    return product;
  }

  /**
   * Moves x towards the solution. Once that is reached the host stops, and a device's steps are 0.
   *
   * @param gradient system·x less the right-hand side; it is used up
   * @param system sets its first image to the system times the second
   * @param preconditioner returns an image times a rough inverse of the system; it may reuse one
   *     image for that
   */
  public void descend(
      Buffer x,
      Buffer gradient,
      BiConsumer<Buffer, Buffer> system,
      UnaryOperator<Buffer> preconditioner,
      int steps) {
    double least = SOLVED * work.shape().samples();
    work.copy(direction, preconditioner.apply(gradient));
    work.dot(squares.get(0), gradient, direction);
    for (int step = 0; step < steps; step++) {
      Scalar now = squares.get(step % 2);
      if (now.known().orElse(Double.POSITIVE_INFINITY) <= least) {
        return;
      }
      system.accept(product, direction);
      work.dot(curvature, direction, product);
      Ratio length = new Ratio(-1, now, curvature, least);
      work.addRatio(x, x, length, direction);
      if (step + 1 < steps) {
        Scalar next = squares.get((step + 1) % 2);
        work.addRatio(gradient, gradient, length, product);
        Buffer scaled = preconditioner.apply(gradient);
        work.dot(next, gradient, scaled);
        work.addRatio(direction, scaled, new Ratio(1, next, now, least), direction);
      }
    }
  }
}
