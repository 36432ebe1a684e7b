package dev.qwsnm.internal.io.metadata;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The fields of a TIFF page or of EXIF data by their tags, and the directories that hang on it. */
public record Directory(
    ByteOrder order, SortedMap<Integer, TagValue> fields, SortedMap<Integer, Directory> children) {
  public static final int HEADER_BYTES = 8;
  private static final int Y_CB_CR = 6;

  public Directory(ByteOrder order) {
    this(order, new TreeMap<>(), new TreeMap<>());
  }

  public long[] numbers(int tag) {
    TagValue field = fields.get(tag);
    return field == null ? new long[0] : field.numbers(order);
  }

  public long number(int tag, long absent) {
    long[] numbers = numbers(tag);
    return numbers.length == 0 ? absent : numbers[0];
  }

  public byte @Nullable [] bytes(int tag) {
    TagValue field = fields.get(tag);
    return field == null ? null : field.value();
  }

  /** Returns a character for each byte before the first zero, so that any encoding survives. */
  public String text(int tag) {
    byte[] bytes = bytes(tag);
    return bytes == null ? "" : new String(bytes, StandardCharsets.ISO_8859_1).split("\0", 2)[0];
  }

  /** An empty text removes the field. */
  public void putText(int tag, String text) {
    fields.remove(tag);
    putBytes(
        tag,
        TagValue.TEXT,
        text.isEmpty() ? null : (text + "\0").getBytes(StandardCharsets.ISO_8859_1));
  }

  public boolean isSubsampled() {
    return number(Tag.PHOTOMETRIC, 1) == Y_CB_CR;
  }

  public Directory inOrder(ByteOrder other) {
    Directory copy = new Directory(other);
    fields.forEach((tag, field) -> copy.put(tag, field.type(), field.numbers(order)));
    children.forEach((tag, child) -> copy.children.put(tag, child.inOrder(other)));
    return copy;
  }

  public Orientation orientation() {
    return Orientation.ofTag(number(Tag.ORIENTATION, 1));
  }

  public @Nullable Resolution resolution() {
    return Resolution.ofTiff(
        ratio(Tag.X_RESOLUTION), ratio(Tag.Y_RESOLUTION), number(Tag.RESOLUTION_UNIT, 2));
  }

  public void put(int tag, int type, long... numbers) {
    fields.put(tag, TagValue.of(type, order, numbers));
  }

  public void putBytes(int tag, int type, byte @Nullable [] value) {
    if (value != null) {
      fields.put(tag, new TagValue(type, value, 0));
    }
  }

  /** Returns a copy with only what another file can take over. */
  public Directory descriptive() {
    Directory copy = new Directory(order, new TreeMap<>(fields), new TreeMap<>(children));
    copy.fields.keySet().removeIf(Tag::isStorage);
    return copy;
  }

  public boolean isEmpty() {
    return fields.isEmpty() && children.isEmpty();
  }

  /** Returns the start of a file whose first directory follows at once. */
  public byte[] header() {
    return header(false);
  }

  public byte[] header(boolean big) {
    byte mark = (byte) (order.equals(BIG_ENDIAN) ? 'M' : 'I');
    ByteBuffer header =
        ByteBuffer.allocate(big ? 2 * HEADER_BYTES : HEADER_BYTES).order(order).put(mark).put(mark);
    return (big
            ? header
                .putShort((short) 43)
                .putShort((short) Long.BYTES)
                .putShort((short) 0)
                .putLong(2L * HEADER_BYTES)
            : header.putShort((short) 42).putInt(HEADER_BYTES))
        .array();
  }

  public byte[] serialise(long start, long next) {
    return serialise(start, next, false);
  }

  /**
   * Returns the table, then its long values and its children. The length is even, and depends on
   * neither place.
   *
   * @param start where the bytes will lie in the file
   * @param next where the next page's directory will, or 0
   * @param big whether the file is a BigTIFF
   */
  public byte[] serialise(long start, long next, boolean big) {
    SortedMap<Integer, TagValue> entries = new TreeMap<>(fields);
    entries
        .values()
        .removeIf(
            field ->
                field.type() > TagValue.LAST_PORTABLE_TYPE
                    && !(big && field.type() == TagValue.LONG_8));
    int offsetType = big ? TagValue.LONG_8 : TagValue.LONG;
    int slot = TagValue.sizeOf(offsetType);
    int count = entries.size() + children.size();
    byte[] head = TagValue.of(big ? TagValue.LONG_8 : TagValue.SHORT, order, count).value();
    int tableLength = head.length + (4 + 2 * slot) * count + slot;
    ByteArrayOutputStream tail = new ByteArrayOutputStream();
    children.forEach(
        (tag, child) -> {
          long at = start + tableLength + tail.size();
          entries.put(tag, TagValue.of(offsetType, order, at));
          tail.writeBytes(child.serialise(at, 0, big));
        });
    ByteBuffer table = ByteBuffer.allocate(tableLength).order(order).put(head);
    entries.forEach(
        (tag, field) -> {
          byte[] value = field.value();
          table
              .putShort(tag.shortValue())
              .putShort((short) field.type())
              .put(TagValue.of(offsetType, order, field.count()).value());
          if (value.length <= slot) {
            table.put(Arrays.copyOf(value, slot));
          } else {
            table.put(TagValue.of(offsetType, order, start + tableLength + tail.size()).value());
            tail.writeBytes(Arrays.copyOf(value, value.length + value.length % 2));
          }
        });
    table.put(TagValue.of(offsetType, order, next).value());
    return ByteBuffer.allocate(tableLength + tail.size())
        .put(table.flip())
        .put(tail.toByteArray())
        .array();
  }

  private double ratio(int tag) {
    long[] terms = numbers(tag);
    return terms.length == 2 ? (double) terms[0] / (double) terms[1] : (double) number(tag, 0);
  }
}
