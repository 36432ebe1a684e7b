package dev.qwsnm.internal.cpu;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The large arrays that a backend's workspaces have finished with, for its next tile or picture.
 * New ones would grow the heap long before the collector frees the old. They are held softly, so
 * they never cause memory to run out.
 */
final class ArrayPool {
  private final Crew crew;
  private SoftReference<List<float[]>> spare = new SoftReference<>(new ArrayList<>());

  ArrayPool(Crew crew) {
    this.crew = crew;
  }

  /** Returns an array that starts with so many zeros, and is at most twice as long. */
  float[] take(int length) {
    List<float[]> arrays = arrays();
    float[] found =
        arrays.stream()
            .filter(array -> array.length >= length && array.length / 2 <= length)
            .min(Comparator.comparingInt(array -> array.length))
            .orElse(null);
    if (found == null) {
      // The oldest makes way, so that the pool never holds more arrays than were in use at once.
      if (!arrays.isEmpty()) {
        arrays.remove(0);
      }
      return new float[length];
    }
    arrays.remove(found);
    crew.forSpans(length, (from, to) -> Arrays.fill(found, from, to, 0));
    return found;
  }

  void give(float[] array) {
    arrays().add(array);
  }

  private List<float[]> arrays() {
    List<float[]> arrays = spare.get();
    if (arrays == null) {
      arrays = new ArrayList<>();
      spare = new SoftReference<>(arrays);
    }
    return arrays;
  }
}
