package dev.qwsnm;

import dev.qwsnm.internal.backend.Shape;
import java.util.Locale;

/** Argument checks whose messages are fit to show to a user. */
final class Checks {
  private Checks() {}

  static void require(boolean holds, String message, Object... values) {
    if (!holds) {
      throw new IllegalArgumentException(String.format(Locale.ROOT, message, values));
    }
  }

  static int between(String name, int value, int least, int most) {
    require(
        value >= least && value <= most,
        "%s must be from %d to %d, not %d",
        name,
        least,
        most,
        value);
    return value;
  }

  static double between(String name, double value, double least, double most) {
    require(
        value >= least && value <= most,
        "%s must be from %s to %s, not %s",
        name,
        plain(least),
        plain(most),
        plain(value));
    return value;
  }

  static double positive(String name, double value, double most) {
    require(
        value > 0 && value <= most,
        "%s must be above 0 and at most %s, not %s",
        name,
        plain(most),
        plain(value));
    return value;
  }

  static void maskFits(Shape mask, Image picture) {
    require(
        mask.width() == picture.width() && mask.height() == picture.height(),
        "the mask is %dx%d and the picture %dx%d; give a mask of the picture's size",
        mask.width(),
        mask.height(),
        picture.width(),
        picture.height());
  }

  /** Spells a whole number without a fraction. */
  static String plain(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "");
  }
}
