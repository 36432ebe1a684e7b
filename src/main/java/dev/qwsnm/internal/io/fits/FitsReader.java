package dev.qwsnm.internal.io.fits;

import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.PageReader;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.Plane;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.format.Unreadable;
import dev.qwsnm.internal.io.format.Unsigned;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Orientation;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads each plane of a FITS file's images as a page. Its other units travel with them, as they
 * are.
 */
public final class FitsReader implements PageReader {
  /** FITS counts rows from the bottom. */
  private static final Orientation UPRIGHT = Orientation.ofTag(4);

  private static final int CARD = 80;

  /** An image, whose header lies from {@code start} up to {@code data}. */
  private record Unit(FitsHeader header, long start, long data) {
    long end() {
      return data + header.dataBytes();
    }
  }

  private record Page(int unit, long plane) {}

  private final Bytes file;
  private final List<Unit> units = new ArrayList<>();
  private final List<Page> pages = new ArrayList<>();
  private final boolean allPages;

  public FitsReader(Bytes file, boolean allPages, Consumer<String> losses) throws IOException {
    this.file = file;
    this.allPages = allPages;
    long at = 0;
    while (at == 0 || (file.has(at, CARD) && file.text(at, 8).equals("XTENSION"))) {
      long data = headerEnd(at);
      Unit unit = new Unit(FitsHeader.parse(file.get(at, data - at)), at, data);
      if (unit.header.isCompressed()) {
        throw new Unreadable("its images are compressed; unpack it, as with 'funpack IN'");
      }
      if (unit.header.isImage() && (units.isEmpty() || !unit.header.isAncillary())) {
        add(unit);
      }
      at = Math.max(data, unit.end());
    }
    if (pages.isEmpty()) {
      throw new Unreadable("it holds no image, only tables or spectra; name a file with one");
    }
    if (!allPages && pages.size() > 1) {
      losses.accept(
          "only the first of its "
              + pages.size()
              + " planes is used; write .fits or .tif to restore them all");
    }
  }

  private void add(Unit unit) {
    // No more planes than the file has room for, but always one, whose absence is then the error.
    long room = 1 + file.size() / unit.header.side(1) / unit.header.side(2);
    for (long plane = 0; plane < Math.min(room, unit.header.planes()); plane++) {
      pages.add(new Page(units.size(), plane));
    }
    units.add(unit);
  }

  private long headerEnd(long start) throws IOException {
    long at = start;
    while (!new String(file.get(at, 8), StandardCharsets.ISO_8859_1).equals("END     ")) {
      at += CARD;
    }
    return (at / FitsHeader.BLOCK + 1) * FitsHeader.BLOCK;
  }

  public Extent extent() throws IOException {
    List<Extent.Page> sizes = new ArrayList<>();
    for (Page page : allPages ? pages : pages.subList(0, 1)) {
      sizes.add(sizeOf(units.get(page.unit).header));
    }
    return new Extent(sizes);
  }

  private static Extent.Page sizeOf(FitsHeader header) throws IOException {
    return new Extent.Page(header.side(1), header.side(2), 1, false, header.depth().isWide());
  }

  @Override
  public List<Picture> read(int number) throws IOException {
    Page page = pages.get(number);
    Unit unit = units.get(page.unit);
    Depth depth = unit.header.depth();
    Extent.Page size = sizeOf(unit.header);
    long rowBytes = size.width() * depth.bytes();
    file.require(unit.data, Math.multiplyExact(rowBytes * size.height(), unit.header.planes()));
    Plane plane = new Plane(size, UPRIGHT, depth, unit.header.blank());
    long[] bits = new long[(int) size.width()];
    for (int y = 0; y < size.height(); y++) {
      byte[] row = file.get(unit.data + (page.plane * size.height() + y) * rowBytes, rowBytes);
      Arrays.setAll(
          bits,
          x ->
              FitsHeader.offsetBit(depth)
                  ^ Unsigned.at(row, x * depth.bytes(), depth.bytes(), ByteOrder.BIG_ENDIAN));
      plane.put(0, y, 0, bits, bits.length);
    }
    List<Metadata.Extra> extras = new ArrayList<>();
    if (page.plane == 0) {
      keep(
          FitsHeader.BEFORE,
          page.unit == 0 ? 0 : units.get(page.unit - 1).end(),
          unit.start,
          extras);
      keep(FitsHeader.OWN, unit.start, unit.data, extras);
    }
    if (number == pages.size() - 1) {
      keep(FitsHeader.AFTER, unit.end(), file.size(), extras);
    }
    return List.of(
        plane.finish(image -> new Metadata(null, null, null, null, extras), null, false));
  }

  private void keep(int type, long from, long to, List<Metadata.Extra> extras) throws IOException {
    if (to > from) {
      extras.add(
          new Metadata.Extra(
              Format.FITS,
              type,
              type == FitsHeader.OWN ? "header cards" : "further units",
              file.get(from, to - from)));
    }
  }
}
