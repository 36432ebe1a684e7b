package dev.qwsnm.internal.batch.file;

import dev.qwsnm.Image;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.fits.FitsCrop;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Xmp;
import dev.qwsnm.internal.model.Crop;
import dev.qwsnm.internal.model.Enlargement;
import dev.qwsnm.internal.quality.Images;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which part of a page its result shows, and how large.
 *
 * @param crop null for the whole page
 * @param scale how many times as wide and high as that part the result is
 */
public record Framing(@Nullable Crop crop, int scale) {
  public static final Framing SAME = new Framing(null, 1);

  /** Returns the extent of a file's result, or refuses it if that is past the limits. */
  Extent resultOf(Extent input, Path name) throws FileException {
    return (crop == null ? input : input.cropped(crop.width(), crop.height()))
        .enlarged(scale, name);
  }

  /** Returns the page of the input or the result that takes most memory. */
  Extent largestPage(Extent input, Path name) throws FileException {
    Extent.Page first = input.pages().get(0);
    // A crop that is too large is refused later, and for that reason.
    boolean fits =
        crop == null || (long) crop.width() * crop.height() <= first.width() * first.height();
    Extent result = (fits ? resultOf(input, name) : input).largestPage();
    return result.sampleBytes() < input.largestPage().sampleBytes() ? input.largestPage() : result;
  }

  /** Returns the part of a page, not yet enlarged. */
  Picture cropped(Picture page) throws IOException {
    if (crop == null) {
      return page;
    }
    Region part = partOf(page);
    Picture cut = page.cropped(part);
    Metadata own = cut.metadata();
    List<Metadata.Extra> extras = new ArrayList<>();
    for (Metadata.Extra extra : own.extras()) {
      extras.add(FitsCrop.of(extra, part));
    }
    return cut.with(new Metadata(own.profile(), own.exif(), own.xmp(), own.resolution(), extras));
  }

  /** Returns a sentence for each thing in a page that does not follow the crop. */
  List<String> losses(Picture page) {
    List<String> losses = new ArrayList<>();
    byte[] xmp = page.metadata().xmp();
    if (crop != null && xmp != null && Xmp.hasRegions(xmp)) {
      losses.add(
          "its face regions do not fit the crop and are dropped; keep the original for them");
    }
    if (crop != null && page.metadata().extras().stream().anyMatch(FitsCrop::leavesImages)) {
      losses.add("its images of flags, errors or weights are not cropped; cut them to match");
    }
    return losses;
  }

  /** Returns the result of a page, given the restored samples of its part. */
  Picture result(Picture page, Image restored) throws IOException {
    Picture part = cropped(page);
    Image alpha = page.alpha();
    return scale == 1
        ? part.withColour(restored)
        : part.resized(restored, alpha == null ? null : interpolated(alpha, page), scale, 1);
  }

  /** Returns a page as it looks beside its result. */
  Picture atResultSize(Picture page) throws IOException {
    return result(page, interpolated(page.colour(), page));
  }

  /** Cuts the clean picture of a whole page to the result. One of another size stays as it is. */
  Picture truthFor(Picture page, Picture truth) {
    boolean whole =
        truth.width() == scale * page.width() && truth.height() == scale * page.height();
    return crop != null && whole ? truth.cropped(partOf(page).enlarged(scale)) : truth;
  }

  private Image interpolated(Image plane, Picture page) {
    return Images.of(Enlargement.smooth(Images.raster(plane), partOf(page), scale));
  }

  private Region partOf(Picture page) {
    return Crop.partOf(crop, page.width(), page.height());
  }
}
