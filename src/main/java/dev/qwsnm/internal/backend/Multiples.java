package dev.qwsnm.internal.backend;

import java.util.stream.IntStream;

/** Multiples of positive whole numbers. */
public final class Multiples {
  private Multiples() {}

  /** Returns how many parts of a size it takes to hold the value. */
  public static int parts(int value, int size) {
    return (value + size - 1) / size;
  }

  public static int roundUp(int value, int multiple) {
    return parts(value, multiple) * multiple;
  }

  public static int leastCommon(int a, int b) {
    return IntStream.iterate(a, multiple -> multiple + a)
        .filter(m -> m % b == 0)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the next length with no prime factor above 5, at which an FFT is fast. */
  public static int fastLength(int least) {
    for (int length = least; ; length++) {
      int rest = length;
      for (int factor = 2; factor <= 5; factor++) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
  }
}
