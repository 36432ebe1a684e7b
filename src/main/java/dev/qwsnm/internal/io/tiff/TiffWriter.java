package dev.qwsnm.internal.io.tiff;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.FastDeflater;
import dev.qwsnm.internal.io.PageReader;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.RowPacker;
import dev.qwsnm.internal.io.Storage;
import dev.qwsnm.internal.io.Strips;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.metadata.Description;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.Exif;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Resolution;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.io.metadata.TagValue;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** Writes TIFF in deflated strips, a page at a time. */
public final class TiffWriter {
  private static final int UNASSOCIATED_ALPHA = 2;

  /** Deflate may grow noise a little, and each page has a directory. */
  private static final double GROWTH = 1.01;

  private static final int DIRECTORY_BYTES = 4096;

  private TiffWriter() {}

  public static void write(Extent extent, PageReader pages, int threads, OutputStream out)
      throws IOException {
    TiffOutput file = null;
    ByteOrder order = LITTLE_ENDIAN;
    int count = extent.pages().size();
    for (int i = 0; i < count; i++) {
      List<Picture> parts = pages.read(i);
      if (file == null) {
        // EXIF values are copied as bytes, so their order decides.
        byte[] exif = parts.get(0).metadata().exif();
        order = exif == null ? order : Exif.parse(exif).root().order();
        file = TiffOutput.of(order, mayBeBig(extent, parts.get(0).depth()), out);
      }
      Directory directory = directoryOf(parts, order);
      file.add(directory, strips(parts, directory, threads), i == count - 1);
    }
  }

  /** The header comes first, so the size before compression decides. */
  public static boolean mayBeBig(Extent extent, Depth depth) {
    return GROWTH * (double) extent.samples() * depth.bytes()
            + (double) DIRECTORY_BYTES * extent.pages().size()
        >= TiffOutput.LARGEST_CLASSIC_FILE;
  }

  private static Storage.Places placesOf(Picture part) {
    return Objects.requireNonNullElseGet(
        part.storage().places(),
        () ->
            new Storage.Places(
                IntStream.range(0, part.bands()).boxed().toList(), part.bands(), false));
  }

  private static List<byte[]> strips(List<Picture> parts, Directory page, int threads)
      throws IOException {
    Strips rows = new Strips(parts.get(0), threads);
    page.put(Tag.ROWS_PER_STRIP, TagValue.LONG, rows.rowsEach());
    Storage.Places places = placesOf(parts.get(0));
    int bands = places.planar() ? 1 : places.total();
    List<byte[]> strips = new ArrayList<>();
    for (int band = 0; band < places.total(); band += bands) {
      int first = band;
      List<Picture> present =
          parts.stream()
              .filter(part -> !places.planar() || placesOf(part).bands().contains(first))
              .toList();
      rows.compress(
          (from, to) -> strip(present, first, bands, page.order(), from, to), strips::add);
    }
    return strips;
  }

  /** Packs some rows of so many bands of the page, from a first one. */
  private static byte[] strip(
      List<Picture> parts, int first, int bands, ByteOrder order, int from, int to) {
    Picture main = parts.get(0);
    List<RowPacker> packers = parts.stream().map(part -> new RowPacker(part, order)).toList();
    int size = main.depth().bytes();
    byte[] mixed = new byte[main.width() * bands * size];
    try (FastDeflater deflater = new FastDeflater(false)) {
      for (int y = from; y < to; y++) {
        byte[] row = main.bands() == bands ? packers.get(0).pack(y) : mixed;
        for (int i = 0; main.bands() != bands && i < parts.size(); i++) {
          scatter(
              packers.get(i).pack(y), placesOf(parts.get(i)).bands(), mixed, first, bands, size);
        }
        subtractLeft(row, order, main.depth(), bands * size);
        if (y == from) {
          deflater.suit(row);
        }
        deflater.add(row);
      }
      return deflater.finish();
    }
  }

  private static void scatter(
      byte[] row, List<Integer> places, byte[] mixed, int first, int bands, int size) {
    for (int band = 0; band < places.size(); band++) {
      int place = places.get(band) - first;
      for (int x = 0; place >= 0 && place < bands && x < mixed.length / bands / size; x++) {
        System.arraycopy(
            row, (x * places.size() + band) * size, mixed, (x * bands + place) * size, size);
      }
    }
  }

  /** The horizontal predictor. Many readers lack it for other depths. */
  private static void subtractLeft(byte[] row, ByteOrder order, Depth depth, int pixelBytes) {
    if (depth == Depth.EIGHT_BIT) {
      for (int i = row.length - 1; i >= pixelBytes; i--) {
        row[i] = (byte) (row[i] - row[i - pixelBytes]);
      }
    } else if (depth == Depth.SIXTEEN_BIT) {
      ByteBuffer words = ByteBuffer.wrap(row).order(order);
      for (int i = row.length - 2; i >= pixelBytes; i -= 2) {
        words.putShort(i, (short) (words.getShort(i) - words.getShort(i - pixelBytes)));
      }
    }
  }

  private static Directory directoryOf(List<Picture> parts, ByteOrder order) throws IOException {
    Picture page = parts.get(0);
    Depth depth = page.depth();
    Storage storage = page.storage();
    Storage.Places places = placesOf(page);
    Directory directory =
        describe(
            page.metadata()
                .described(text -> Description.ofCopy(text, depth, depth != storage.depth())),
            order);
    int colours = page.colour().channels();
    directory.put(Tag.WIDTH, TagValue.LONG, page.width());
    directory.put(Tag.HEIGHT, TagValue.LONG, page.height());
    directory.put(
        Tag.BITS_PER_SAMPLE, TagValue.SHORT, repeated(8L * depth.bytes(), places.total()));
    directory.put(Tag.SAMPLE_FORMAT, TagValue.SHORT, repeated(sampleFormat(depth), places.total()));
    directory.put(Tag.COMPRESSION, TagValue.SHORT, Compression.DEFLATE);
    directory.put(Tag.PREDICTOR, TagValue.SHORT, depth.isOrdinary() ? 2 : 1);
    directory.put(
        Tag.PHOTOMETRIC, TagValue.SHORT, colours == 3 ? 2 : storage.whiteIsZero() ? 0 : 1);
    directory.put(Tag.SAMPLES_PER_PIXEL, TagValue.SHORT, places.total());
    directory.put(Tag.PLANAR, TagValue.SHORT, places.planar() ? 2 : 1);
    directory.put(Tag.ORIENTATION, TagValue.SHORT, 1);
    if (places.total() > colours) {
      directory.put(
          Tag.EXTRA_SAMPLES,
          TagValue.SHORT,
          IntStream.range(colours, places.total())
              .mapToLong(band -> places.bands().contains(band) ? UNASSOCIATED_ALPHA : 0)
              .toArray());
    }
    if (storage.noData().isPresent()) {
      directory.putText(Tag.NO_DATA, spelled(storage.markerAt(depth), depth));
    }
    return directory;
  }

  private static int sampleFormat(Depth depth) {
    return switch (depth.kind()) {
      case UNSIGNED -> 1;
      case SIGNED -> 2;
      case FLOATING -> 3;
    };
  }

  private static String spelled(long bits, Depth depth) {
    double number = depth.numberOf(bits);
    if (depth.bytes() == Long.BYTES && depth != Depth.DOUBLE) {
      return depth == Depth.SIGNED_64 ? Long.toString(bits) : Long.toUnsignedString(bits);
    }
    return number == Math.rint(number) && Math.abs(number) < 1e15
        ? Long.toString((long) number)
        : Double.toString(number).toLowerCase(Locale.ROOT).replace("infinity", "inf");
  }

  private static Directory describe(Metadata metadata, ByteOrder order) throws IOException {
    Directory directory =
        metadata.exif() == null
            ? new Directory(order)
            : Exif.parse(metadata.exif()).root().descriptive().inOrder(order);
    directory.putBytes(Tag.PROFILE, TagValue.UNDEFINED, metadata.profile());
    directory.putBytes(Tag.XMP, TagValue.BYTE, metadata.xmp());
    Resolution density =
        Objects.requireNonNullElse(metadata.resolution(), new Resolution(1, 1, false));
    double divisor = density.metric() ? Resolution.CENTIMETRES_PER_INCH : 1;
    directory.put(Tag.X_RESOLUTION, TagValue.RATIONAL, fraction(density.x() / divisor));
    directory.put(Tag.Y_RESOLUTION, TagValue.RATIONAL, fraction(density.y() / divisor));
    directory.put(
        Tag.RESOLUTION_UNIT, TagValue.SHORT, density.metric() ? 3 : density.perInch() ? 2 : 1);
    return directory;
  }

  private static long[] fraction(double value) {
    long denominator =
        value == Math.rint(value) ? 1 : Math.max(1, (long) (1e9 / Math.max(1, value)));
    return new long[] {Math.round(value * (double) denominator), denominator};
  }

  private static long[] repeated(long value, int count) {
    long[] values = new long[count];
    Arrays.fill(values, value);
    return values;
  }
}
