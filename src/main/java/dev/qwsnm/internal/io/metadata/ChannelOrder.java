package dev.qwsnm.internal.io.metadata;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which channel each page of a stack shows.
 *
 * @param run how many pages in a row show the same
 */
public record ChannelOrder(long channels, long run) {
  private static final ChannelOrder ONE = new ChannelOrder(1, 1);

  /** Reads it from a {@link Description} of pages with so many samples in a pixel. */
  public static ChannelOrder of(String description, int samples) {
    if (Description.isImageJ(description)) {
      return new ChannelOrder(number(description, "(?m)^channels="), 1);
    }
    Matcher pixels = Description.PIXELS.matcher(description);
    return pixels.find() ? ofOme(pixels.group(), samples) : ofShape(description);
  }

  /** OME names the fastest axis first, and counts a pixel's samples among the channels. */
  private static ChannelOrder ofOme(String tag, int samples) {
    Matcher faster = Pattern.compile("DimensionOrder=[\"']XY([ZT]{0,2})C").matcher(tag);
    long run = 1;
    for (char axis : faster.find() ? faster.group(1).toCharArray() : new char[0]) {
      run *= number(tag, "\\sSize" + axis + "=[\"']");
    }
    return new ChannelOrder(Math.max(1, number(tag, "\\sSizeC=[\"']") / samples), run);
  }

  /** tifffile names the fastest axis last. */
  private static ChannelOrder ofShape(String description) {
    Matcher shape = Description.SHAPE.matcher(description);
    Matcher axes =
        Pattern.compile("\"axes\": *\"([A-Z]{0,16})C([A-Z]{0,16})YX").matcher(description);
    if (!shape.find() || !axes.find()) {
      return ONE;
    }
    long[] sides = Description.sides(shape.group(2));
    int channel = axes.group(1).length();
    int rows = channel + 1 + axes.group(2).length();
    if (rows >= sides.length) {
      return ONE;
    }
    long run = Arrays.stream(sides, channel + 1, rows).reduce(1, (a, b) -> a * b);
    return new ChannelOrder(Math.max(1, sides[channel]), Math.max(1, run));
  }

  /** Returns the number that follows a pattern, and at least 1. */
  private static long number(String text, String before) {
    Matcher found = Pattern.compile(before + "(\\d{1,9})").matcher(text);
    return found.find() ? Math.max(1, Long.parseLong(found.group(1))) : 1;
  }

  public long channelOf(int page) {
    return page / run % channels;
  }
}
