package dev.qwsnm.internal.io.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.qwsnm.Image;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects a page's metadata as the file has it, and then makes it true of the upright pixels. */
public final class StoredMetadata {
  private static final String DAMAGED_EXIF =
      "its EXIF data is damaged and is dropped; check that the result is upright";
  private static final int PROFILE_HEADER = 128;
  private static final int PROFILE_SPACE_AT = 16;

  private final Consumer<String> losses;
  private final List<Metadata.Extra> extras = new ArrayList<>();
  private byte @Nullable [] profile;
  private byte @Nullable [] xmp;
  private @Nullable Exif exif;
  private @Nullable Resolution resolution;
  private Orientation orientation = Orientation.UPRIGHT;
  private boolean converted;

  public StoredMetadata(Consumer<String> losses) {
    this.losses = losses;
  }

  public void lose(String sentence) {
    losses.accept(sentence);
  }

  public void setProfile(byte @Nullable [] value) {
    profile = value;
  }

  public void setXmp(byte @Nullable [] value) {
    xmp = value;
  }

  public void setResolution(@Nullable Resolution value) {
    resolution = value;
  }

  public void setOrientation(Orientation value) {
    orientation = value;
  }

  /** Also takes the orientation from it. Sound pixels are not refused for damaged EXIF. */
  public void setExif(byte[] value) {
    try {
      Exif parsed = Exif.parse(value);
      exif = parsed;
      orientation = parsed.root().orientation();
    } catch (IOException e) {
      lose(DAMAGED_EXIF);
    }
  }

  public void add(Metadata.Extra extra) {
    extras.add(extra);
  }

  /** Notes that the pixels became sRGB, so that the file's profile no longer describes them. */
  public void convertedFrom(String space) {
    converted = true;
    lose(
        "its "
            + space
            + " colours are converted to sRGB; convert the result back if you need "
            + space);
  }

  public void expandedPalette() {
    lose("its palette becomes RGB, since a restored picture has more colours than a palette holds");
  }

  public void usedFirstFrameOf(long count) {
    if (count > 1) {
      lose(
          "only the first of its "
              + count
              + " frames is used; save them as TIFF pages to restore them all");
    }
  }

  public Orientation orientation() {
    return orientation;
  }

  public Metadata upright(Image upright) {
    if (xmp != null && orientation.turns() && Xmp.hasRegions(xmp)) {
      lose(
          "its face regions do not fit the upright picture and are dropped; keep the original for them");
    }
    Resolution density = resolution == null && exif != null ? exif.root().resolution() : resolution;
    Metadata metadata =
        new Metadata(
            converted ? null : profileFor(upright.channels()),
            exifFor(upright),
            xmp == null ? null : Xmp.withoutStaleProperties(xmp, orientation.turns(), converted),
            density != null && orientation.transposes() ? density.transposed() : density,
            List.copyOf(extras));
    return orientation.transposes()
        ? metadata.described(
            text ->
                Description.transposed(
                    text, /* width= */ upright.height(), /* height= */ upright.width()))
        : metadata;
  }

  private byte @Nullable [] exifFor(Image upright) {
    try {
      return exif == null ? null : exif.upright(upright.width(), upright.height(), converted);
    } catch (IOException e) {
      lose(DAMAGED_EXIF);
      return null;
    }
  }

  private byte @Nullable [] profileFor(int channels) {
    String space = channels == 1 ? "GRAY" : "RGB ";
    if (profile == null
        || (profile.length >= PROFILE_HEADER
            && new String(profile, PROFILE_SPACE_AT, 4, ISO_8859_1).equals(space))) {
      return profile;
    }
    lose(
        "its ICC profile does not describe "
            + (channels == 1 ? "grey" : "RGB")
            + " pixels and is dropped; assign one that does");
    return null;
  }
}
