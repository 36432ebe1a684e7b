package dev.qwsnm.internal.io.fits;

import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.PageReader;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.Storage;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Unsigned;
import dev.qwsnm.internal.io.metadata.Metadata;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/**
 * Writes FITS a plane at a time. Pages that did not come from FITS form a cube if they can, and
 * else a unit each.
 */
public final class FitsWriter {
  private final OutputStream out;
  private boolean primary = true;
  private long planesLeft;
  private long written;
  private boolean keepsUnits;

  private FitsWriter(OutputStream out) {
    this.out = out;
  }

  public static void write(Extent extent, PageReader pages, OutputStream out) throws IOException {
    FitsWriter writer = new FitsWriter(out);
    boolean alike = extent.pages().stream().distinct().count() == 1;
    for (int page = 0; page < extent.pages().size(); page++) {
      List<Picture> parts = pages.read(page);
      if (writer.planesLeft == 0) {
        writer.begin(parts, alike ? extent.pages().size() : 1);
      }
      for (Picture part : parts) {
        writer.addPlanes(part);
      }
      out.write(extra(parts.get(0), FitsHeader.AFTER));
    }
  }

  private static byte[] extra(Picture picture, int type) {
    return picture.metadata().extras().stream()
        .filter(extra -> extra.type() == type)
        .map(Metadata.Extra::data)
        .findFirst()
        .orElse(new byte[0]);
  }

  private void begin(List<Picture> parts, int pages) throws IOException {
    Picture first = parts.get(0);
    byte[] own = extra(first, FitsHeader.OWN);
    int bands = parts.stream().mapToInt(part -> part.colour().channels()).sum();
    FitsHeader header =
        own.length > 0
            ? FitsHeader.parse(own)
            : FitsHeader.of(
                primary,
                LongStream.concat(
                        LongStream.of(first.width(), first.height()),
                        LongStream.of(bands, pages).filter(side -> side > 1))
                    .toArray());
    header.resize(first.width(), first.height());
    header.store(
        first.depth(),
        own.length > 0,
        hasBlank(first)
            ? OptionalLong.of(first.storage().markerAt(first.depth()))
            : OptionalLong.empty());
    out.write(extra(first, FitsHeader.BEFORE));
    out.write(header.bytes());
    primary = false;
    planesLeft = header.planes();
    written = 0;
    keepsUnits = own.length > 0;
  }

  /** In floats, FITS knows only NaN as a marker. */
  private static boolean hasBlank(Picture picture) {
    return picture.storage().noData().isPresent() && picture.depth().kind() != Depth.Kind.FLOATING;
  }

  private void addPlanes(Picture picture) throws IOException {
    Depth depth = picture.depth();
    Storage own = picture.storage();
    Storage storage =
        hasBlank(picture)
            ? own
            : new Storage(null, OptionalLong.empty(), own.depth(), own.exact(), false);
    int channels = picture.colour().channels();
    float unit =
        keepsUnits && depth.kind() == Depth.Kind.FLOATING ? (float) own.depth().white() : 1;
    byte[] row = new byte[picture.width() * depth.bytes()];
    for (int c = 0; c < channels; c++) {
      for (int y = picture.height() - 1; y >= 0; y--) {
        for (int x = 0, i = y * picture.width() * channels + c;
            x < picture.width();
            x++, i += channels) {
          Unsigned.put(
              row,
              x * depth.bytes(),
              depth.bytes(),
              ByteOrder.BIG_ENDIAN,
              FitsHeader.offsetBit(depth)
                  ^ storage.bitsOf(
                      unit == 1
                          ? picture.colour().samples()[i]
                          : unit * picture.colour().samples()[i],
                      i,
                      depth));
        }
        out.write(row);
        written += row.length;
      }
    }
    planesLeft -= channels;
    out.write(new byte[planesLeft > 0 ? 0 : Math.floorMod(-written, FitsHeader.BLOCK)]);
  }
}
