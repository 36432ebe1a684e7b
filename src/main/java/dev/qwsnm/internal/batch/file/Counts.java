package dev.qwsnm.internal.batch.file;

import dev.qwsnm.internal.io.format.Depth;

/** Noise levels in the numbers that a file stores, in place of the 0–255 scale. */
public record Counts(Depth depth) {
  public double of(double sigma) {
    return sigma * (depth.white() / 255);
  }

  /** The reverse: returns a level on the 0–255 scale. */
  public double toSigma(double counts) {
    return counts * (255 / depth.white());
  }

  /** Spells a level with a remark on it, and in counts too where those differ. */
  public String describe(double sigma, String remark) {
    String usual = PageFindings.digits(sigma) + " (" + remark + ")";
    return depth == Depth.EIGHT_BIT || sigma == 0
        ? usual
        : usual + ", or " + PageFindings.digits(of(sigma)) + " in the file's counts";
  }
}
