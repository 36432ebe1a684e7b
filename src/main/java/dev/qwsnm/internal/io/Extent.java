package dev.qwsnm.internal.io;

import dev.qwsnm.internal.io.format.FileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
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
   *
   * @param wide whether its numbers have more digits than a float
   */
  public record Page(long width, long height, int channels, boolean hasAlpha, boolean wide) {
    public Page(long width, long height, int channels, boolean hasAlpha) {
      this(width, height, channels, hasAlpha, false);
    }

    long samples() {
      return width * height * (channels + (hasAlpha ? 1 : 0));
    }

    /** A wide sample has a long beside its float, which is not held twice as the float is. */
    long bytes() {
      return samples() * (wide ? 2 * Float.BYTES : Float.BYTES);
    }
  }

  static boolean isPastTheLimit(long width, long height) {
    return Math.max(width, height) > LONGEST_SIDE || width * height > MOST_PIXELS;
  }

  public static Extent of(long width, long height, int channels, boolean hasAlpha) {
    return new Extent(List.of(new Page(width, height, channels, hasAlpha)));
  }

  /** Returns the memory that the decoded samples take, with alpha. */
  public long sampleBytes() {
    return pages.stream().mapToLong(Page::bytes).sum();
  }

  public long samples() {
    return pages.stream().mapToLong(Page::samples).sum();
  }

  /** Returns what is held at once when the pages go through one by one. */
  public Extent largestPage() {
    return new Extent(List.of(Collections.max(pages, Comparator.comparingLong(Page::bytes))));
  }

  /** Returns the extent of the pages once each is cut to a size. */
  public Extent cropped(int width, int height) {
    return new Extent(
        pages.stream()
            .map(page -> new Page(width, height, page.channels, page.hasAlpha, page.wide))
            .toList());
  }

  /** Returns the extent of the enlarged pages, or refuses them if they are past the limits. */
  public Extent enlarged(int scale, Path name) throws FileException {
    Extent larger =
        new Extent(
            pages.stream()
                .map(
                    page ->
                        new Page(
                            scale * page.width,
                            scale * page.height,
                            page.channels,
                            page.hasAlpha,
                            page.wide))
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

  public void checkLimits(Path name) throws FileException {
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
