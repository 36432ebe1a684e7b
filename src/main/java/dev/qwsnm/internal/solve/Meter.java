package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Progress;

/** Turns the progress of single operations into that of all the tiles of a picture. */
public final class Meter implements Progress {
  private final Progress whole;
  private final double total;
  private double start;
  private double span;

  /** Takes the cost of all the operations that will be announced. */
  public Meter(Progress whole, double total) {
    this.whole = whole;
    this.total = total;
  }

  /** Announces the next operation. */
  synchronized void begin(double cost) {
    start += span;
    span = cost / total;
    reached(0);
  }

  @Override
  public synchronized void reached(double fraction) {
    whole.reached(start + fraction * span);
  }
}
