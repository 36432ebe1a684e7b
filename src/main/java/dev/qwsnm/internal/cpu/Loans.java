package dev.qwsnm.internal.cpu;

import java.util.ArrayList;
import java.util.List;

/** The arrays that one workspace has taken from its backend's pool. */
public final class Loans {
  private final ArrayPool pool;
  private final List<float[]> held = new ArrayList<>();

  Loans(ArrayPool pool) {
    this.pool = pool;
  }

  /** Returns an array that starts with so many zeros. */
  public float[] take(int length) {
    float[] array = pool.take(length);
    held.add(array);
    return array;
  }

  public void giveBack(float[] array) {
    if (held.remove(array)) {
      pool.give(array);
    }
  }

  /** Leaves an array to the caller for good. */
  void keep(float[] array) {
    held.remove(array);
  }

  void giveBackAll() {
    held.forEach(pool::give);
    held.clear();
  }
}
