package dev.qwsnm;

import dev.qwsnm.internal.backend.Region;

/** A part of the estimate after one iteration. It is a copy, so it cannot change the result. */
public final class Preview {
  private final int iteration;
  private final Region place;
  private final Image image;

  Preview(int iteration, Region place, Image image) {
    this.iteration = iteration;
    this.place = place;
    this.image = image;
  }

  /** Returns the iteration's number, counted from 1. */
  public int iteration() {
    return iteration;
  }

  /** Returns the column of the result at which this part starts. */
  public int left() {
    return place.left();
  }

  /** Returns the row of the result at which this part starts. */
  public int top() {
    return place.top();
  }

  /** Returns the samples. */
  public Image image() {
    return image;
  }
}
