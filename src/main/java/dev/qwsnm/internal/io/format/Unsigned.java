package dev.qwsnm.internal.io.format;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.nio.ByteOrder;

/** Whole numbers without a sign, in arrays of bytes. */
public final class Unsigned {
  private Unsigned() {}

  /** Returns a number of 1 to 8 bytes. */
  public static long at(byte[] bytes, int offset, int length, ByteOrder order) {
    long value = 0;
    for (int i = 0; i < length; i++) {
      int place = order.equals(BIG_ENDIAN) ? i : length - 1 - i;
      value = (value << 8) | (bytes[offset + place] & 0xff);
    }
    return value;
  }

  public static void put(byte[] bytes, int offset, int length, ByteOrder order, long value) {
    for (int i = 0; i < length; i++) {
      bytes[offset + (order.equals(BIG_ENDIAN) ? length - 1 - i : i)] = (byte) (value >>> (8 * i));
    }
  }

  /** Returns a number of 1, 2, 4, 8 or 16 bits from a row that starts at the highest bit. */
  public static int packed(byte[] row, int index, int bits) {
    if (bits == 8) {
      return row[index] & 0xff;
    }
    if (bits == 16) {
      return ((row[2 * index] & 0xff) << 8) | (row[2 * index + 1] & 0xff);
    }
    int bit = index * bits;
    return (row[bit / 8] >> (8 - bits - bit % 8)) & ((1 << bits) - 1);
  }
}
