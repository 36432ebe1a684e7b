package dev.qwsnm.internal.timing;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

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

  /** Returns the same times in the same order, by the stages' labels. */
  public static Map<String, Double> byLabel(Map<Stage, Double> seconds) {
    Map<String, Double> labelled = new LinkedHashMap<>();
    seconds.forEach((stage, time) -> labelled.put(stage.label(), time));
    return labelled;
  }
}
