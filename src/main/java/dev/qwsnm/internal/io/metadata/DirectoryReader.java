package dev.qwsnm.internal.io.metadata;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Format;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the directories of TIFF, BigTIFF and EXIF, and remembers where each value lies. */
public final class DirectoryReader {
  private static final int MOST_ENTRIES = 4096;

  private final Bytes bytes;
  private final ByteOrder order;
  private final int offsetBytes;
  private final int countBytes;
  private final int entryBytes;
  private final Set<Long> visited = new HashSet<>();

  /** Entries may share a value, but not so often that a small file fills the memory. */
  private long allowance;

  private final Set<Integer> skipped = new HashSet<>();

  public DirectoryReader(Bytes bytes) throws IOException {
    if (Format.ofContent(bytes).orElse(null) != Format.TIFF) {
      throw new IOException("it lacks the TIFF signature");
    }
    this.bytes = bytes;
    order = bytes.text(0, 1).equals("M") ? BIG_ENDIAN : LITTLE_ENDIAN;
    boolean big = bytes.number(2, 2, order) == 43;
    offsetBytes = big ? 8 : 4;
    countBytes = big ? 8 : 2;
    entryBytes = 4 + 2 * offsetBytes;
    allowance = 64 * bytes.size();
  }

  public Directory first() throws IOException {
    return read(firstPosition(), 0);
  }

  public List<Directory> pages() throws IOException {
    List<Directory> pages = new ArrayList<>();
    long at = firstPosition();
    do {
      pages.add(read(at, 0));
      at = bytes.number(linkAfter(at), offsetBytes, order);
    } while (at != 0);
    return pages;
  }

  /** Returns the tags whose value or child could not be read, and was left out. */
  public Set<Integer> skipped() {
    return skipped;
  }

  /** Returns where the first directory keeps the position of the second. */
  long firstLink() throws IOException {
    return linkAfter(firstPosition());
  }

  private long firstPosition() throws IOException {
    return bytes.number(offsetBytes, offsetBytes, order);
  }

  private long linkAfter(long directory) throws IOException {
    long count = bytes.number(directory, countBytes, order);
    if (count < 0 || count > MOST_ENTRIES) {
      throw new IOException("a directory claims " + count + " fields");
    }
    return directory + countBytes + count * entryBytes;
  }

  private Directory read(long position, int level) throws IOException {
    if (position < Directory.HEADER_BYTES || level > 2 || !visited.add(position)) {
      throw new IOException("its directories form a loop");
    }
    Directory directory = new Directory(order);
    long end = linkAfter(position);
    bytes.require(position, end - position);
    for (long at = position + countBytes; at < end; at += entryBytes) {
      try {
        readEntry(at, directory, level);
      } catch (IOException e) { // Cameras and editors often leave one dangling entry.
        skipped.add((int) bytes.number(at, 2, order));
      }
    }
    return directory;
  }

  private void readEntry(long at, Directory directory, int level) throws IOException {
    int tag = (int) bytes.number(at, 2, order);
    int type = (int) bytes.number(at + 2, 2, order);
    long count = bytes.number(at + 4, offsetBytes, order);
    bytes.require(0, count);
    long length = count * TagValue.sizeOf(type);
    if (length == 0) {
      return;
    }
    long slot = at + 4 + offsetBytes;
    long position = length <= offsetBytes ? slot : bytes.number(slot, offsetBytes, order);
    bytes.require(position, length);
    allowance -= length;
    if (allowance < 0) {
      throw new IOException("its fields overlap");
    }
    // Only the presence of an editor's layers matters, and they can outweigh the picture.
    TagValue field =
        new TagValue(type, bytes.get(position, tag == Tag.LAYERS ? 0 : length), position);
    if (Tag.leadsToDirectory(tag)) {
      directory.children().put(tag, read(field.numbers(order)[0], level + 1));
    } else {
      directory.fields().put(tag, field);
    }
  }
}
