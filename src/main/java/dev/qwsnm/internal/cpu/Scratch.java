package dev.qwsnm.internal.cpu;

import java.util.Arrays;

/**
 * The image-sized arrays that one operation at a time borrows from its workspace. New ones would be
 * zeroed and paged in by one thread, at every pass.
 */
public final class Scratch {
  private final Crew crew;
  private final Loans loans;
  private float[] wide = new float[0];

  /** How many of those are known to be finite. */
  private int wideLength;

  private float[] narrow = new float[0];
  private char[] counts = new char[0];

  Scratch(Crew crew, Loans loans) {
    this.loans = loans;
    this.crew = crew;
  }

  /** Returns at least so many finite floats, for several values a pixel. */
  public float[] wide(int length) {
    if (wideLength < length) {
      loans.giveBack(wide);
      wide = loans.take(length);
      wideLength = length;
    }
    return wide;
  }

  public float[] wideZeros(int length) {
    return wideLength < length ? wide(length) : zeroed(wide, length);
  }

  /** Returns at least so many zeros in another array, for one value a pixel. */
  public float[] narrowZeros(int length) {
    narrow = narrow.length < length ? loans.take(length) : zeroed(narrow, length);
    return narrow;
  }

  /** Returns at least so many whole zeros. */
  public char[] counts(int length) {
    if (counts.length < length) {
      counts = new char[length];
    } else {
      crew.forSpans(length, (from, to) -> Arrays.fill(counts, from, to, (char) 0));
    }
    return counts;
  }

  private float[] zeroed(float[] values, int length) {
    crew.forSpans(length, (from, to) -> Arrays.fill(values, from, to, 0));
    return values;
  }
}
