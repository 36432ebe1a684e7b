package dev.qwsnm.internal.io.codec;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.Storage;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.jpeg.JpegSegment;
import dev.qwsnm.internal.io.metadata.Exif;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Resolution;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts a picture down to what a format holds, with a sentence for each thing that goes. */
final class Losses {
  private static final int MOST_PROFILE_PIECES = 255;

  private final Format format;
  private final Consumer<String> sentences;
  private final Set<String> droppedMetadata = new LinkedHashSet<>();

  private Losses(Format format, Consumer<String> sentences) {
    this.format = format;
    this.sentences = sentences;
  }

  /** The samples are shared, not copied. */
  static Picture fit(Picture picture, Encoding encoding, Consumer<String> sentences) {
    Losses losses = new Losses(encoding.format(), sentences);
    Image alpha = losses.alpha(picture);
    Depth depth = losses.depth(picture.depth(), encoding.depth());
    losses.reportNoData(picture, depth);
    boolean turned = picture.storage().whiteIsZero() && encoding.format() != Format.TIFF;
    return new Picture(
        turned ? positive(picture.colour()) : picture.colour(),
        alpha,
        depth,
        losses.metadata(picture),
        picture.storage());
  }

  private static Image positive(Image negative) {
    float[] samples = negative.samples().clone();
    for (int i = 0; i < samples.length; i++) {
      samples[i] = Float.isFinite(samples[i]) ? 1 - samples[i] : samples[i];
    }
    return Image.wrap(negative.width(), negative.height(), negative.channels(), samples);
  }

  private void reportNoData(Picture picture, Depth depth) {
    boolean marked = picture.storage().noData().isPresent();
    float[] samples = picture.colour().samples();
    boolean unwritable =
        picture.depth().kind() == Depth.Kind.FLOATING
            && depth.kind() != Depth.Kind.FLOATING
            && IntStream.range(0, samples.length)
                .anyMatch(i -> !Float.isFinite(samples[i]) && !Storage.isNoData(samples[i]));
    if (unwritable || (marked && !format.holdsPages())) {
      sentences.accept(
          "its no-data samples become plain numbers; write .tif at the input's depth to keep them");
    }
  }

  private @Nullable Image alpha(Picture picture) {
    if (picture.alpha() != null && !format.holdsAlpha()) {
      sentences.accept(
          format + " has no transparency, so it is dropped; write .png or .tif to keep it");
      return null;
    }
    if (widensGrey(picture)) {
      sentences.accept(
          "BMP has no grey with transparency, so it becomes RGB; write .png to keep it");
    }
    return picture.alpha();
  }

  private boolean widensGrey(Picture picture) {
    return format == Format.BMP && picture.bands() == 2;
  }

  private Depth depth(Depth own, @Nullable Depth asked) {
    Depth depth = asked == null ? format.nearest(own) : asked;
    boolean exact = own.isOrdinary() ? depth.bytes() >= own.bytes() : depth == own;
    if (!exact) {
      String cure =
          format.nearest(own) == own
              ? "drop --depth"
              : own == Depth.FLOAT
                  ? "write .tif or .pfm"
                  : own.isOrdinary() ? "write .png or .tif" : "write .tif";
      String change =
          depth == Depth.FLOAT
              ? own == Depth.DOUBLE ? "rounded to " : "scaled to a white of 1 in "
              : own.isOrdinary() ? "rounded to " : "clipped and rounded to ";
      sentences.accept(
          own.label()
              + " samples are "
              + change
              + depth.label()
              + " "
              + format
              + "; "
              + cure
              + " to keep them");
    }
    return depth;
  }

  private Metadata metadata(Picture picture) {
    // The description of a stack is true only of a TIFF.
    Metadata own =
        format == Format.TIFF ? picture.metadata() : picture.metadata().described(text -> "");
    boolean described = format.holdsExifAndXmp();
    Metadata kept =
        new Metadata(
            keep(
                "ICC profile",
                own.profile(),
                format.holdsProfileAndResolution() && !widensGrey(picture),
                MOST_PROFILE_PIECES * JpegSegment.PROFILE_PIECE),
            keep("EXIF data", own.exif(), described, JpegSegment.LONGEST - Exif.PREFIX.length()),
            keep(
                "XMP data",
                own.xmp(),
                described,
                JpegSegment.LONGEST - JpegSegment.XMP_PREFIX.length()),
            keep(own.resolution()),
            own.extras().stream().filter(extra -> extra.format() == format).toList());
    if (!droppedMetadata.isEmpty()) {
      sentences.accept(
          format
              + " has no room for the "
              + String.join(", ", droppedMetadata)
              + "; write .png or .tif to keep that");
    }
    reportExtras(own.extras().stream().filter(extra -> extra.format() != format).toList());
    return kept;
  }

  private byte @Nullable [] keep(
      String label, byte @Nullable [] data, boolean held, int longestInJpeg) {
    if (data == null || (held && (format != Format.JPEG || data.length <= longestInJpeg))) {
      return data;
    }
    droppedMetadata.add(label);
    return null;
  }

  /** BMP always has a unit, so a mere ratio would read as a pixel or two an inch. */
  private @Nullable Resolution keep(@Nullable Resolution resolution) {
    if (resolution == null
        || (format.holdsProfileAndResolution() && (resolution.perInch() || format != Format.BMP))) {
      return resolution;
    }
    droppedMetadata.add("resolution");
    return null;
  }

  private void reportExtras(List<Metadata.Extra> dropped) {
    if (!dropped.isEmpty()) {
      Format home = dropped.get(0).format();
      String labels =
          dropped.stream()
              .map(Metadata.Extra::label)
              .distinct()
              .collect(Collectors.joining(" and "));
      sentences.accept(
          "the "
              + home
              + " "
              + labels
              + " are not copied to "
              + format
              + "; write "
              + home
              + " to keep them");
    }
  }
}
