package dev.qwsnm.internal.io.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.NavigableMap;

/** Random access to a file or an array, for one thread. Reading past the end is an error. */
public abstract class Bytes {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  public abstract long size();

  /** Copies a range that lies inside. */
  public abstract void copy(long position, byte[] into, int offset, int length) throws IOException;

  public static Bytes of(byte[] array) {
    return new Bytes() {
      @Override
      public long size() {
        return array.length;
      }

      @Override
      public void copy(long position, byte[] into, int offset, int length) {
        System.arraycopy(array, (int) position, into, offset, length);
      }
    };
  }

  /** Returns a view in which the given positions hold other values. */
  public final Bytes patched(NavigableMap<Long, Byte> patches) {
    Bytes original = this;
    return new Bytes() {
      @Override
      public long size() {
        return original.size();
      }

      @Override
      public void copy(long position, byte[] into, int offset, int length) throws IOException {
        original.copy(position, into, offset, length);
        patches
            .subMap(position, position + length)
            .forEach((at, value) -> into[offset + (int) (at - position)] = value);
      }
    };
  }

  public final boolean has(long position, long length) {
    return position >= 0 && length >= 0 && length <= size() - position;
  }

  public final void require(long position, long length) throws EOFException {
    if (!has(position, length)) {
      throw new EOFException();
    }
  }

  public final byte[] get(long position, long length) throws IOException {
    require(position, length);
    if (length > LONGEST_ARRAY) {
      throw new IOException("one of its parts claims " + length + " bytes");
    }
    byte[] part = new byte[(int) length];
    copy(position, part, 0, part.length);
    return part;
  }

  /** Returns an unsigned number of 1 to 8 bytes. */
  public final long number(long position, int length, ByteOrder order) throws IOException {
    return Unsigned.at(get(position, length), 0, length, order);
  }

  /** Returns a character for each byte, and fewer than asked for at the end. */
  public final String text(long position, int length) throws IOException {
    return new String(get(position, Math.min(length, size() - position)), ISO_8859_1);
  }

  public final InputStream stream(long start, long length) throws EOFException {
    require(start, length);
    return new InputStream() {
      private final byte[] one = new byte[1];
      private long done;

      @Override
      public int read() throws IOException {
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int wanted) throws IOException {
        int count = (int) Math.min(wanted, length - done);
        copy(start + done, into, offset, count);
        done += count;
        return count == 0 && wanted > 0 ? -1 : count;
      }
    };
  }
}
