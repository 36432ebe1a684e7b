package dev.qwsnm.internal.io.tiff;

import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Foreign;
import dev.qwsnm.internal.io.format.Unreadable;
import dev.qwsnm.internal.io.metadata.Description;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.io.metadata.TagValue;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Finds the pages among a TIFF file's directories. */
final class TiffPages {
  /** The bits of the subfile type that mark a smaller copy of another page, and a mask. */
  private static final int PREVIEW_OR_MASK = 0b101;

  private static final int MOST_BANDS = 65535;
  private static final int COLOUR_FILTER_ARRAY = 32803;
  private static final int LINEAR_RAW = 34892;

  private TiffPages() {}

  /**
   * A page.
   *
   * @param index that of its directory in the file, or −1 if it has none there
   */
  record Page(int index, Directory directory) {}

  static List<Page> of(Bytes file, List<Directory> directories, Consumer<String> losses)
      throws IOException {
    Directory first = directories.get(0);
    List<Page> pages =
        IntStream.range(0, directories.size())
            .filter(i -> (directories.get(i).number(Tag.SUBFILE_TYPE, 0) & PREVIEW_OR_MASK) == 0)
            .mapToObj(i -> new Page(i, directories.get(i)))
            .toList();
    boolean subImages = first.fields().containsKey(Tag.SUB_IMAGES);
    long photometric = first.number(Tag.PHOTOMETRIC, 1);
    if ((pages.isEmpty() && subImages)
        || photometric == COLOUR_FILTER_ARRAY
        || photometric == LINEAR_RAW) {
      throw new Unreadable(Foreign.RAW.reason());
    }
    if (subImages || Math.max(1, pages.size()) < directories.size()) {
      losses.accept("its previews and masks are dropped; make them again from the result");
    }
    return pages.size() > 1
        ? pages
        : planesAfter(pages.isEmpty() ? new Page(0, first) : pages.get(0), file);
  }

  static int bandsOf(Directory page) throws IOException {
    long bands = page.number(Tag.SAMPLES_PER_PIXEL, 1);
    if (bands < 1 || bands > MOST_BANDS) {
      throw new IOException("it claims " + bands + " bands");
    }
    return (int) bands;
  }

  /**
   * ImageJ, MetaMorph and tifffile may give a whole stack one directory, with the planes one after
   * the other.
   */
  private static List<Page> planesAfter(Page lone, Bytes file) throws IOException {
    Directory first = lone.directory();
    long samples = first.number(Tag.WIDTH, 0) * first.number(Tag.HEIGHT, 0) * bandsOf(first);
    TagValue metaMorph = first.fields().get(Tag.METAMORPH_PLANES);
    long count =
        metaMorph == null
            ? Description.planes(first.text(Tag.DESCRIPTION), samples)
            : metaMorph.count();
    long[] offsets = Chunks.offsetsOf(first);
    long bytes = samples * first.number(Tag.BITS_PER_SAMPLE, 1) / 8;
    if (count < 2
        || bytes < 1
        || offsets.length == 0
        || first.number(Tag.COMPRESSION, 1) != Compression.NONE) {
      return List.of(lone);
    }
    // An editor that saves one plane of a stack may keep the description.
    if (!file.has(offsets[0], 2 * bytes)
        && file.size() - offsets[0] - bytes < bytes / 8 + 4096
        && metaMorph == null) {
      return List.of(lone);
    }
    if (count > file.size() / bytes || TiffSamples.of(first, true).isEmpty()) {
      throw count > file.size() / bytes
          ? new EOFException()
          : new Unreadable(
              "its planes share one directory and are not plain grey or RGB; save it as an OME-TIFF");
    }
    file.require(offsets[0], count * bytes);
    List<Page> planes = new ArrayList<>(List.of(lone));
    for (long plane = 1; plane < count; plane++) {
      long shift = plane * bytes;
      Directory next = new Directory(first.order(), new TreeMap<>(first.fields()), new TreeMap<>());
      next.fields().keySet().removeIf(tag -> !Tag.isStorage(tag));
      next.put(
          Tag.STRIP_OFFSETS,
          TagValue.LONG_8,
          Arrays.stream(offsets).map(offset -> offset + shift).toArray());
      planes.add(new Page(-1, next));
    }
    return planes;
  }
}
