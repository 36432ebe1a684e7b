package dev.qwsnm.internal.backend;

/** Hears how far a backend has come with one operation. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
  Progress IGNORED = fraction -> {};

  /**
   * Reports the finished share of the current operation.
   *
   * @throws java.util.concurrent.CancellationException to stop the operation
   */
  void reached(double fraction);

  /** Returns the progress of one of several equal parts of the operation. */
  default Progress part(int index, int parts) {
    return fraction -> reached((index + fraction) / parts);
  }

  /** Returns the progress of the work between two shares of the operation. */
  default Progress between(double from, double to) {
    return fraction -> reached(from + (to - from) * fraction);
  }
}
