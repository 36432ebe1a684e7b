package dev.qwsnm.internal.io.format;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a file stores its samples. A sample of 1 stands for the largest whole number of the type, or
 * for a float of 1. A stored number is held as its bits, in the low end of a long.
 */
public enum Depth {
  EIGHT_BIT(Kind.UNSIGNED, 1),
  SIXTEEN_BIT(Kind.UNSIGNED, 2),
  FLOAT(Kind.FLOATING, 4),
  UNSIGNED_32(Kind.UNSIGNED, 4),
  UNSIGNED_64(Kind.UNSIGNED, 8),
  SIGNED_8(Kind.SIGNED, 1),
  SIGNED_16(Kind.SIGNED, 2),
  SIGNED_32(Kind.SIGNED, 4),
  SIGNED_64(Kind.SIGNED, 8),
  DOUBLE(Kind.FLOATING, 8);

  /** In the order of TIFF's sample formats, which count from 1. */
  public enum Kind {
    UNSIGNED,
    SIGNED,
    FLOATING
  }

  private final Kind kind;
  private final int bytes;
  private final double white;

  Depth(Kind kind, int bytes) {
    this.kind = kind;
    this.bytes = bytes;
    white =
        kind == Kind.FLOATING ? 1 : Math.scalb(1.0, 8 * bytes - (kind == Kind.SIGNED ? 1 : 0)) - 1;
  }

  /** Returns the coarsest depth that holds whole numbers of this many bits. */
  public static Depth holding(int bits) {
    return bits <= 8 ? EIGHT_BIT : bits <= 16 ? SIXTEEN_BIT : FLOAT;
  }

  public static Optional<Depth> of(Kind kind, long bits) {
    return Stream.of(values())
        .filter(depth -> depth.kind == kind && 8L * depth.bytes == bits)
        .findFirst();
  }

  public Kind kind() {
    return kind;
  }

  public int bytes() {
    return bytes;
  }

  /** Returns the number that a sample of 1 stands for. */
  public double white() {
    return white;
  }

  /** Whether it is one of the two that every picture format knows. */
  public boolean isOrdinary() {
    return this == EIGHT_BIT || this == SIXTEEN_BIT;
  }

  /** Whether it has more digits than a float. */
  public boolean isWide() {
    return bytes >= 4 && this != FLOAT;
  }

  public double numberOf(long bits) {
    int spare = Long.SIZE - 8 * bytes;
    return switch (kind) {
      case UNSIGNED -> bits >= 0 ? (double) bits : 2.0 * (double) (bits >>> 1);
      case SIGNED -> (double) ((bits << spare) >> spare);
      case FLOATING ->
          this == FLOAT ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    };
  }

  /** Whole numbers round and saturate, and NaN becomes 0. */
  public long bitsOf(double number) {
    long mask = -1L >>> (Long.SIZE - 8 * bytes);
    if (kind == Kind.FLOATING) {
      return this == FLOAT
          ? Float.floatToRawIntBits((float) number) & mask
          : Double.doubleToRawLongBits(number);
    }
    double held = Math.max(kind == Kind.SIGNED ? -white - 1 : 0, Math.min(white, number));
    return (kind == Kind.UNSIGNED && held >= 0x1p63
            ? Math.round(held - 0x1p63) ^ Long.MIN_VALUE
            : Math.round(held))
        & mask;
  }

  public float sampleOf(long bits) {
    return (float) (numberOf(bits) / white);
  }

  public String label() {
    if (kind == Kind.FLOATING) {
      return this == FLOAT ? "float" : "64-bit float";
    }
    return (kind == Kind.SIGNED ? "signed " : "") + 8 * bytes + "-bit";
  }
}
