package dev.qwsnm.internal.io.metadata;

import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.qwsnm.internal.io.format.Unsigned;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * One entry of a TIFF directory.
 *
 * @param value the bytes, in the directory's order
 * @param position where they were read, or 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record TagValue(int type, byte[] value, long position) {
  public static final int BYTE = 1;
  static final int TEXT = 2;
  public static final int SHORT = 3;
  public static final int LONG = 4;
  public static final int RATIONAL = 5;
  public static final int UNDEFINED = 7;
  private static final int SIGNED_RATIONAL = 10;
  public static final int DOUBLE = 12;
  public static final int LONG_8 = 16;

  /** Types above this are offsets, or exist only in BigTIFF. */
  static final int LAST_PORTABLE_TYPE = 12;

  /** Returns the bytes in one value of a type, or 0 for an unknown type. */
  static int sizeOf(int type) {
    return switch (type) {
      case 1, 2, 6, 7 -> 1;
      case 3, 8 -> 2;
      case 4, 9, 11, 13 -> 4;
      case 5, 10, 12, 16, 17, 18 -> 8;
      default -> 0;
    };
  }

  /** Makes a field of whole numbers. A rational takes two. */
  static TagValue of(int type, ByteOrder order, long... numbers) {
    int size = numberSize(type);
    byte[] value = new byte[numbers.length * size];
    for (int i = 0; i < value.length; i++) {
      int place = order.equals(BIG_ENDIAN) ? size - 1 - i % size : i % size;
      value[i] = (byte) (numbers[i / size] >>> (8 * place));
    }
    return new TagValue(type, value, 0);
  }

  public int count() {
    return value.length / sizeOf(type);
  }

  long[] numbers(ByteOrder order) {
    int size = numberSize(type);
    long[] numbers = new long[value.length / size];
    Arrays.setAll(numbers, i -> Unsigned.at(value, i * size, size, order));
    return numbers;
  }

  private static int numberSize(int type) {
    return type == RATIONAL || type == SIGNED_RATIONAL ? 4 : sizeOf(type);
  }
}
