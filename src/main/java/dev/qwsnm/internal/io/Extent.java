package dev.qwsnm.internal.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * What a file's header says of the pages that will be read.
 *
 * @param pages one or more
 */
public record Extent(List<Page> pages) {
  /** The limit for a page. Three floats for each must fit in one array. */
  public static final long MOST_PIXELS = 500_000_000;

  /** A row of four floats a pixel must fit in an array of bytes. */
  public static final long LONGEST_SIDE = 100_000_000;

  /**
   * A page as it is stored, before any turning. Where a header leaves the channels or the alpha
   * open, these are the larger choice.
   */
  public record Page(long width, long height, int channels, boolean hasAlpha) {}

  static boolean isPastTheLimit(long width, long height) {
    return Math.max(width, height) > LONGEST_SIDE || width * height > MOST_PIXELS;
  }

  static Extent of(long width, long height, int channels, boolean hasAlpha) {
    return new Extent(List.of(new Page(width, height, channels, hasAlpha)));
  }

  /** Returns the memory that the decoded samples take, with alpha. */
  public long sampleBytes() {
    return Float.BYTES
        * pages.stream()
            .mapToLong(p -> p.width() * p.height() * (p.channels() + (p.hasAlpha() ? 1 : 0)))
            .sum();
  }

  /** Returns the extent of the enlarged pages, or refuses them if they are past the limits. */
  public Extent enlarged(int scale, Path name) throws FileException {
    Extent larger =
        new Extent(
            pages.stream()
                .map(
                    page ->
                        new Page(
                            scale * page.width, scale * page.height, page.channels, page.hasAlpha))
                .toList());
    if (larger.pages.stream().anyMatch(page -> isPastTheLimit(page.width, page.height))) {
      throw FileException.reading(
          name,
          "enlarged to "
              + larger.describe()
              + " it is past the limit of "
              + MOST_PIXELS / 1_000_000
              + " megapixels; crop it, or lower --scale");
    }
    return larger;
  }

  /** Spells the size for a message. */
  public String describe() {
    Page first = pages.get(0);
    String size = first.width() + "x" + first.height() + " pixels";
    return pages.size() == 1 ? size : pages.size() + " pages (the first of " + size + ")";
  }

  void checkLimits(Path name) throws FileException {
    for (Page page : pages) {
      if (isPastTheLimit(page.width(), page.height())) {
        throw FileException.reading(
            name,
            String.format(
                Locale.ROOT,
                "its %dx%d pixels are past the limit of %d megapixels, or %d million a side;"
                    + " crop or split it",
                page.width(),
                page.height(),
                MOST_PIXELS / 1_000_000,
                LONGEST_SIDE / 1_000_000));
      }
    }
  }
}
