package dev.qwsnm.internal.report;

import dev.qwsnm.Image;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.Encoding;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Images;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/**
 * The middle of a picture, pixel for pixel, as data URIs. A reduced copy would hide the noise. They
 * keep the colour profile, and none of the metadata that may tell of a person or a place.
 *
 * @param gain the factor on a picture that is too dark or too bright to show as it is
 */
record Previews(int width, int height, double gain, String before, String after, String removed) {
  /** What was removed is shown this much stronger, about mid-grey. */
  static final int REMOVED_GAIN = 3;

  private static final int MOST_PROFILE_BYTES = 32 << 10;
  private static final int REMOVED_QUALITY = 90;
  private static final double DIM = 0.1;
  private static final double GLARING = 2;

  static Previews of(Picture input, Image output, int mostWidth, int mostHeight)
      throws IOException {
    int width = Math.min(mostWidth, output.width());
    int height = Math.min(mostHeight, output.height());
    Image before = Crops.centre(input.colour(), width, height);
    Image after = Crops.centre(output, width, height);
    double gain = gainFor(output);
    Image removed = Crops.centre(output, width, height);
    Image alpha = input.alpha() == null ? null : Crops.centre(input.alpha(), width, height);
    for (int i = 0; i < removed.samples().length; i++) {
      before.samples()[i] *= (float) gain;
      after.samples()[i] *= (float) gain;
      removed.samples()[i] = 0.5f + REMOVED_GAIN * (before.samples()[i] - after.samples()[i]);
    }
    byte[] profile = input.metadata().profile();
    Metadata colours =
        profile == null || profile.length > MOST_PROFILE_BYTES
            ? Metadata.NONE
            : new Metadata(profile, null, null, null, List.of());
    return new Previews(
        width,
        height,
        gain,
        uri(Format.PNG, new Picture(before, alpha, Depth.EIGHT_BIT, colours)),
        uri(Format.PNG, new Picture(after, alpha, Depth.EIGHT_BIT, colours)),
        uri(Format.JPEG, new Picture(removed, null, Depth.EIGHT_BIT)));
  }

  private static double gainFor(Image image) {
    double white = Brightness.of(Images.raster(image), Workers.ALONE).white();
    return white > 0 && (white < DIM || white > GLARING) ? 1 / white : 1;
  }

  private static String uri(Format format, Picture picture) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new Encoding(format, null, REMOVED_QUALITY).write(List.of(picture), bytes);
    return "data:image/"
        + format.name().toLowerCase(Locale.ROOT)
        + ";base64,"
        + Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
