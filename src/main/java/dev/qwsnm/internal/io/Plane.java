package dev.qwsnm.internal.io;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Orientation;
import java.io.IOException;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects the stored numbers of one picture, in any order, and puts them upright. */
public final class Plane {
  private final int width;
  private final int height;
  private final int channels;
  private final Orientation orientation;
  private final Depth depth;
  private final OptionalLong noData;
  private final float[] colour;
  private final float @Nullable [] alpha;
  private final long @Nullable [] exact;

  public Plane(Extent.Page size, Orientation orientation, Depth depth, OptionalLong noData)
      throws IOException {
    Canvas.checkSize(size.width(), size.height());
    width = (int) size.width();
    height = (int) size.height();
    channels = size.channels();
    this.orientation = orientation;
    this.depth = depth;
    this.noData = noData;
    colour = new float[width * height * channels];
    alpha = size.hasAlpha() ? new float[width * height] : null;
    exact = depth.isWide() ? new long[colour.length] : null;
  }

  /** Takes some pixels of a row in one band, which is a channel or else alpha. */
  public void put(int left, int y, int band, long[] bits, int count) {
    int place = orientation.place(left, y, width, height);
    int advance = orientation.place(left + 1, y, width, height) - place;
    for (int i = 0; i < count; i++, place += advance) {
      if (band == channels) {
        Objects.requireNonNull(alpha)[place] = depth.sampleOf(bits[i]);
        continue;
      }
      boolean missing = noData.isPresent() && bits[i] == noData.getAsLong();
      colour[place * channels + band] = missing ? Storage.NO_DATA : depth.sampleOf(bits[i]);
      if (exact != null) {
        exact[place * channels + band] = bits[i];
      }
    }
  }

  public void divideByAlpha() {
    float limit = depth.isOrdinary() ? 1 : Float.MAX_VALUE;
    for (int i = 0; alpha != null && i < colour.length; i++) {
      if (alpha[i / channels] > 0 && Float.isFinite(colour[i])) {
        colour[i] = Math.min(limit, colour[i] / alpha[i / channels]);
      }
    }
  }

  public Picture finish(
      Function<Image, Metadata> metadata, Storage.@Nullable Places places, boolean whiteIsZero) {
    int across = orientation.transposes() ? height : width;
    int down = orientation.transposes() ? width : height;
    Image image = Image.wrap(across, down, channels, colour);
    return new Picture(
        image,
        alpha == null ? null : Image.wrap(across, down, 1, alpha),
        depth,
        metadata.apply(image),
        new Storage(places, noData, depth, exact, whiteIsZero));
  }
}
