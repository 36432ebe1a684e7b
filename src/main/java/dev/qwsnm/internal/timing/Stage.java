package dev.qwsnm.internal.timing;

import java.util.Locale;

/** The kinds of work in a job. */
public enum Stage {
  MATCH,
  SHRINK,
  GUIDE,
  FOURIER,
  TRANSFER,
  /** Vector algebra, and the host's work between operations. */
  OTHER;

  /** Returns the stage of a method of a workspace, or of its Fourier steps. */
  static Stage of(String operation) {
    return switch (operation) {
      case "match" -> MATCH;
      case "shrink" -> SHRINK;
      case "guide" -> GUIDE;
      case "fourier", "convolve", "observe", "solve", "misfit" -> FOURIER;
      case "upload", "download", "adopt", "release", "load", "store" -> TRANSFER;
      default -> OTHER;
    };
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
