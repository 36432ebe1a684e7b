package dev.qwsnm.internal.io.fits;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.metadata.Metadata;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Makes what a picture carries of its FITS file true of a part. */
public final class FitsCrop {
  private FitsCrop() {}

  /** Corrects the picture's own header. Any other extra stays as it is. */
  public static Metadata.Extra of(Metadata.Extra extra, Region part) throws IOException {
    if (extra.format() != Format.FITS || extra.type() != FitsHeader.OWN) {
      return extra;
    }
    FitsHeader header = FitsHeader.parse(extra.data());
    header.crop(part);
    return new Metadata.Extra(extra.format(), extra.type(), extra.label(), header.bytes());
  }

  /** Returns whether an extra holds images of flags, errors or weights, which stay whole. */
  public static boolean leavesImages(Metadata.Extra extra) {
    return extra.format() == Format.FITS
        && extra.type() != FitsHeader.OWN
        && new String(extra.data(), StandardCharsets.ISO_8859_1).contains("XTENSION= 'IMAGE");
  }
}
