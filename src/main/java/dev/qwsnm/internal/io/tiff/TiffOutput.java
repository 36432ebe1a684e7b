package dev.qwsnm.internal.io.tiff;

import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.io.metadata.TagValue;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.List;

/**
 * Lays out a TIFF file, each page's directory before its data, so that the stream need not be
 * seekable.
 */
final class TiffOutput {
  static final long LARGEST_CLASSIC_FILE = 0xffff_ffffL;

  private final boolean big;
  private final OutputStream out;
  private long position;

  private TiffOutput(boolean big, OutputStream out, long position) {
    this.big = big;
    this.out = out;
    this.position = position;
  }

  static TiffOutput of(ByteOrder order, boolean big, OutputStream out) throws IOException {
    byte[] header = new Directory(order).header(big);
    out.write(header);
    return new TiffOutput(big, out, header.length);
  }

  /**
   * Completes the directory with the places of the page's strips, or of its tiles if it has a tile
   * width.
   */
  void add(Directory page, List<byte[]> chunks, boolean last) throws IOException {
    boolean tiled = page.fields().containsKey(Tag.TILE_WIDTH);
    int type = big ? TagValue.LONG_8 : TagValue.LONG;
    long[] offsets = new long[chunks.size()];
    page.put(
        tiled ? Tag.TILE_LENGTHS : Tag.STRIP_LENGTHS,
        type,
        chunks.stream().mapToLong(chunk -> chunk.length).toArray());
    page.put(tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS, type, offsets);
    long end = position + page.serialise(position, 0, big).length;
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = end;
      end += chunks.get(i).length;
    }
    if (!big && end >= LARGEST_CLASSIC_FILE) {
      throw new IOException(
          "its pages and metadata outgrow a TIFF file's 4 GB, so split the pages");
    }
    page.put(tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS, type, offsets);
    long next = end + end % 2;
    out.write(page.serialise(position, last ? 0 : next, big));
    for (byte[] chunk : chunks) {
      out.write(chunk);
    }
    out.write(new byte[last ? 0 : (int) (next - end)]);
    position = next;
  }
}
