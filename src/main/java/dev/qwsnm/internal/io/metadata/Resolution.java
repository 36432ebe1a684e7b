package dev.qwsnm.internal.io.metadata;

import org.jspecify.annotations.Nullable;

/**
 * The density of pixels across and down.
 *
 * @param perInch false when only the ratio of the two is known
 * @param metric whether a TIFF directory gave them per centimetre, which its description may rely
 *     on
 */
public record Resolution(double x, double y, boolean perInch, boolean metric) {
  public static final double CENTIMETRES_PER_INCH = 2.54;
  private static final double METRES_PER_INCH = CENTIMETRES_PER_INCH / 100;

  public Resolution(double x, double y, boolean perInch) {
    this(x, y, perInch, false);
  }

  /**
   * Reads the figures of TIFF. Those without a unit may have one in the description, as ImageJ's
   * do.
   */
  static @Nullable Resolution ofTiff(double x, double y, long unit) {
    if (unit == 1 && x == y && x != 1 && x > 0 && Double.isFinite(x)) {
      return new Resolution(x, y, false);
    }
    Resolution read = ofUnit(x, y, unit - 1);
    return read == null ? null : new Resolution(read.x, read.y, read.perInch, unit == 3);
  }

  /** Returns null for figures that say nothing: zeros, or square pixels of unknown size. */
  public static @Nullable Resolution of(double x, double y, boolean perInch) {
    boolean valid = x > 0 && y > 0 && Double.isFinite(x + y);
    return valid && (perInch || x != y) ? new Resolution(x, y, perInch) : null;
  }

  /** Reads the figures of JFIF, whose units are 0 for none, 1 for inches and 2 for centimetres. */
  public static @Nullable Resolution ofUnit(double x, double y, long unit) {
    return unit == 2
        ? of(x * CENTIMETRES_PER_INCH, y * CENTIMETRES_PER_INCH, true)
        : of(x, y, unit == 1);
  }

  public static @Nullable Resolution ofMetres(long x, long y) {
    return of(perInch(x), perInch(y), true);
  }

  public static int perMetre(double perInch) {
    return (int) Math.rint(perInch / METRES_PER_INCH);
  }

  /**
   * Returns the ratio of x to y in whole numbers from 1 to {@code most}, as nearly as they allow.
   */
  public int[] ratioUpTo(int most) {
    boolean fits = x == Math.rint(x) && y == Math.rint(y) && Math.max(x, y) <= most;
    double scale = fits ? 1 : most / Math.max(x, y);
    return new int[] {wholeAndPositive(x * scale), wholeAndPositive(y * scale)};
  }

  public static int wholeAndPositive(double figure) {
    return (int) Math.max(1, Math.round(figure));
  }

  Resolution times(double factor) {
    return new Resolution(factor * x, factor * y, perInch, metric);
  }

  Resolution transposed() {
    return new Resolution(y, x, perInch, metric);
  }

  /** 11811 pixels a metre stand for 300 an inch, not for 299.9994. */
  private static double perInch(long perMetre) {
    double exact = perMetre * METRES_PER_INCH;
    return perMetre(Math.rint(exact)) == perMetre ? Math.rint(exact) : exact;
  }
}
