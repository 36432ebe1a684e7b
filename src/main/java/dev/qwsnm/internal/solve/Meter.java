package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.run.Observer;
import java.util.concurrent.CancellationException;

/** Turns the progress of single operations into that of the job, and stops a cancelled job. */
public final class Meter implements Progress {
  private final Observer observer;
  private final double total;
  private double start;
  private double span;
  private double reported;

  /** Paces the reports for a job of the given cost. */
  public Meter(Observer observer, double total) {
    this.observer = observer;
    this.total = total;
  }

  /** Announces the next operation. */
  public synchronized void begin(double cost) {
    start += span;
    span = cost / total;
    reached(0);
  }

  @Override
  public synchronized void reached(double fraction) {
    if (observer.cancelled().getAsBoolean()) {
      throw new CancellationException("the restoration was cancelled");
    }
    double done = start + fraction * span;
    if (done > reported && done < 1) {
      reported = done;
      observer.progress().accept(done);
    }
  }
}
