package dev.qwsnm.internal.io;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.format.Depth;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * How a picture lay in its file, as far as its samples do not say.
 *
 * @param places null for a picture that is a whole page
 * @param noData the bits of the number that marks a missing sample; such samples are {@link
 *     #NO_DATA}
 * @param depth that of those bits, and of the exact ones
 * @param exact the bits of each colour sample, where a float cannot hold them; never changed
 * @param whiteIsZero whether the picture is shown as the negative of its samples
 */
@SuppressWarnings("ArrayRecordComponent")
public record Storage(
    @Nullable Places places,
    OptionalLong noData,
    Depth depth,
    long @Nullable [] exact,
    boolean whiteIsZero) {

  /** A NaN that is told from the file's own by its payload. */
  static final float NO_DATA = Float.intBitsToFloat(0x7fc0da7a);

  /**
   * Where a picture's bands lie among those of its page.
   *
   * @param bands the page's index of each channel, and then of alpha
   * @param planar whether the page stores its bands one after the other
   */
  public record Places(List<Integer> bands, int total, boolean planar) {}

  public static boolean isNoData(float sample) {
    return Float.floatToRawIntBits(sample) == Float.floatToRawIntBits(NO_DATA);
  }

  /** Returns the storage of samples that no longer match the file's one by one. */
  Storage inexact() {
    return new Storage(places, noData, depth, null, whiteIsZero);
  }

  /** Returns the storage of a part of a picture that has so many pixels in a row. */
  Storage cropped(Region part, int width, int channels) {
    if (exact == null) {
      return this;
    }
    int line = part.width() * channels;
    long[] bits = new long[part.height() * line];
    for (int y = 0; y < part.height(); y++) {
      System.arraycopy(
          exact, ((part.top() + y) * width + part.left()) * channels, bits, y * line, line);
    }
    return new Storage(places, noData, depth, bits, whiteIsZero);
  }

  public Storage placed(@Nullable Places other) {
    return new Storage(other, noData, depth, exact, whiteIsZero);
  }

  /** Returns the marker at another depth, at the same brightness. */
  public long markerAt(Depth other) {
    return other == depth
        ? noData.orElseThrow()
        : other.bitsOf(depth.numberOf(noData.orElseThrow()) / depth.white() * other.white());
  }

  /** Returns the bits to store for a colour sample. One that did not change keeps its own. */
  public long bitsOf(float sample, int index, Depth target) {
    if (noData.isPresent() && isNoData(sample)) {
      return markerAt(target);
    }
    double number = sample * target.white();
    if (exact != null && target == depth) {
      float before = depth.sampleOf(exact[index]);
      if (Float.compare(sample, before) == 0) {
        return exact[index];
      }
      // The change is added, so that the digits beyond a float's stay.
      boolean known = Float.isFinite(before) && !noData.equals(OptionalLong.of(exact[index]));
      number =
          known
              ? depth.numberOf(exact[index]) + ((double) sample - before) * depth.white()
              : number;
    }
    long bits = target.bitsOf(number);
    return noData.isPresent() && bits == markerAt(target) ? beside(bits, target) : bits;
  }

  /** A measurement must not turn into the marker, so it moves by one step towards zero. */
  private static long beside(long bits, Depth depth) {
    return bits == 0 || (depth.kind() == Depth.Kind.SIGNED && depth.numberOf(bits) < 0)
        ? bits + 1
        : bits - 1;
  }
}
