package dev.qwsnm.internal.io.tiff;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.Plane;
import dev.qwsnm.internal.io.Storage;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Unsigned;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import dev.qwsnm.internal.io.metadata.Tag;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Reads grey and RGB pages of whole bytes, with any number of bands and any type of number. ImageIO
 * loses both.
 */
final class TiffSamples {
  private static final int WHITE_IS_ZERO = 0;
  private static final int RGB = 2;
  private static final int PREMULTIPLIED = 1;
  private static final int STRAIGHT = 2;

  private final Directory page;
  private final Depth depth;
  private final OptionalLong noData;
  private final int total;
  private final int colours;

  /** The band of alpha, or −1. */
  private final int alpha;

  /** The bands of each picture. The first has the colours and alpha, and each other one band. */
  private final List<List<Integer>> parts = new ArrayList<>();

  private TiffSamples(Directory page, Depth depth) throws IOException {
    this.page = page;
    this.depth = depth;
    noData = markerOf(page, depth);
    total = TiffPages.bandsOf(page);
    colours = page.number(Tag.PHOTOMETRIC, 1) == RGB ? 3 : 1;
    long[] extras = page.numbers(Tag.EXTRA_SAMPLES);
    alpha =
        extras.length == 0 && total == colours + 1
            ? colours
            : IntStream.range(0, Math.min(extras.length, total - colours))
                .filter(i -> extras[i] == PREMULTIPLIED || extras[i] == STRAIGHT)
                .map(i -> colours + i)
                .findFirst()
                .orElse(-1);
    parts.add(
        IntStream.range(0, total).filter(band -> band < colours || band == alpha).boxed().toList());
    IntStream.range(colours, total)
        .filter(band -> band != alpha)
        .forEach(band -> parts.add(List.of(band)));
  }

  /** Returns nothing for a page that is left to ImageIO. */
  static Optional<TiffSamples> of(Directory page, boolean onlyWay) throws IOException {
    Optional<Depth> depth = depthOf(page);
    long photometric = page.number(Tag.PHOTOMETRIC, 1);
    Compression compression = new Compression(page);
    if (depth.isEmpty()
        || photometric > RGB
        || !compression.isOfBytes()
        || page.number(Tag.FILL_ORDER, 1) != 1
        || (photometric == RGB && TiffPages.bandsOf(page) < 3)) {
      return Optional.empty();
    }
    TiffSamples samples = new TiffSamples(page, depth.get());
    boolean ordinary =
        depth.get().isOrdinary() && samples.parts.size() == 1 && samples.noData.isEmpty();
    return ordinary && compression.needsImageIo() && !onlyWay
        ? Optional.empty()
        : Optional.of(samples);
  }

  static Optional<Depth> depthOf(Directory page) {
    long format = page.number(Tag.SAMPLE_FORMAT, 1);
    boolean uniform = Arrays.stream(page.numbers(Tag.BITS_PER_SAMPLE)).distinct().count() == 1;
    return uniform
        ? Depth.of(
            format == 2
                ? Depth.Kind.SIGNED
                : format == 3 ? Depth.Kind.FLOATING : Depth.Kind.UNSIGNED,
            page.number(Tag.BITS_PER_SAMPLE, 1))
        : Optional.empty();
  }

  /** A marker that the type cannot hold marks nothing. */
  static OptionalLong markerOf(Directory page, Depth depth) {
    String text = page.text(Tag.NO_DATA).strip().toLowerCase(Locale.ROOT);
    try {
      if (depth.kind() != Depth.Kind.FLOATING) {
        BigInteger whole =
            new BigDecimal(text.length() > 40 || text.matches(".*e.?\\d{3,}") ? "" : text)
                .toBigIntegerExact();
        long bits = whole.longValue() & (-1L >>> (Long.SIZE - 8 * depth.bytes()));
        return Math.abs(depth.numberOf(bits) - whole.doubleValue())
                <= 1e-15 * Math.abs(whole.doubleValue())
            ? OptionalLong.of(bits)
            : OptionalLong.empty();
      }
      return OptionalLong.of(
          depth.bitsOf(
              Double.parseDouble(text.replace("nan", "NaN").replaceFirst("inf.*", "Infinity"))));
    } catch (NumberFormatException | ArithmeticException noMarker) {
      return OptionalLong.empty();
    }
  }

  List<Picture> read(Bytes file, StoredMetadata metadata) throws IOException {
    Chunks chunks = new Chunks(file, page);
    List<Plane> planes = new ArrayList<>();
    for (List<Integer> part : parts) {
      planes.add(
          new Plane(
              new Extent.Page(
                  page.number(Tag.WIDTH, 0),
                  page.number(Tag.HEIGHT, 0),
                  planes.isEmpty() ? colours : 1,
                  part.contains(alpha)),
              metadata.orientation(),
              depth,
              noData));
    }
    for (int chunk = 0; chunk < chunks.count(); chunk++) {
      readChunk(chunks, chunk, planes);
    }
    long[] extras = page.numbers(Tag.EXTRA_SAMPLES);
    if (alpha >= 0 && extras.length > 0 && extras[alpha - colours] == PREMULTIPLIED) {
      planes.get(0).divideByAlpha();
    }
    boolean plain = total == 1 || (parts.size() == 1 && !Chunks.isPlanar(page));
    return IntStream.range(0, parts.size())
        .mapToObj(
            i ->
                planes
                    .get(i)
                    .finish(
                        i == 0 ? metadata::upright : image -> Metadata.NONE,
                        plain
                            ? null
                            : new Storage.Places(parts.get(i), total, Chunks.isPlanar(page)),
                        isNegative() && !isTurnedPositive()))
        .toList();
  }

  private boolean isNegative() {
    return page.number(Tag.PHOTOMETRIC, 1) == WHITE_IS_ZERO;
  }

  /** A scan is turned into a positive. A measurement keeps its numbers. */
  private boolean isTurnedPositive() {
    return isNegative() && depth.isOrdinary() && noData.isEmpty() && parts.size() == 1;
  }

  private void readChunk(Chunks chunks, int chunk, List<Plane> planes) throws IOException {
    Region region = chunks.region(chunk);
    byte[] bytes = chunks.isAbsent(chunk) ? null : chunks.read(chunk);
    long[] bits = new long[region.width()];
    Arrays.fill(bits, noData.orElse(0));
    int size = depth.bytes();
    for (int inner = 0; inner < chunks.bands(); inner++) {
      int band = chunks.firstBand(chunk) + inner;
      int part =
          band < colours || band == alpha
              ? 0
              : band - colours + (alpha >= 0 && band > alpha ? 0 : 1);
      long flip = isTurnedPositive() && band != alpha ? (long) depth.white() : 0;
      for (int y = 0; y < region.height(); y++) {
        for (int x = 0; bytes != null && x < bits.length; x++) {
          bits[x] =
              flip
                  ^ Unsigned.at(
                      bytes,
                      y * chunks.rowBytes() + (x * chunks.bands() + inner) * size,
                      size,
                      page.order());
        }
        planes
            .get(part)
            .put(region.left(), region.top() + y, parts.get(part).indexOf(band), bits, bits.length);
      }
    }
  }
}
