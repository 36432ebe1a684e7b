package dev.qwsnm.internal.io.tiff;

import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.PageReader;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.Storage;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.imageio.Decoder;
import dev.qwsnm.internal.io.imageio.Rasters;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.DirectoryReader;
import dev.qwsnm.internal.io.metadata.Exif;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import dev.qwsnm.internal.io.metadata.Tag;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads TIFF and BigTIFF. Palettes, inks, packed bits, fax and JPEG go through TwelveMonkeys. */
public final class TiffReader implements PageReader {
  private static final int PALETTE = 3;
  private static final int FIRST_LAB = 8;
  private static final int LAST_LAB = 10;
  private static final int SIGNED = 2;
  private static final int FLOAT = 3;

  private final Bytes file;
  private final Consumer<String> losses;
  private final DirectoryReader directories;
  private final List<TiffPages.Page> pages;
  private final boolean allPages;
  private @Nullable Decoder decoder;

  public TiffReader(Bytes file, boolean allPages, Consumer<String> losses) throws IOException {
    this.file = file;
    this.allPages = allPages;
    this.losses = losses;
    directories = new DirectoryReader(file);
    pages = TiffPages.of(file, directories.pages(), losses);
    if (!allPages && pages.size() > 1) {
      losses.accept(
          "only the first of its "
              + pages.size()
              + " pages is used; write .tif to restore them all");
    }
  }

  public Extent extent() throws IOException {
    List<Extent.Page> sizes = new ArrayList<>();
    for (TiffPages.Page each : allPages ? pages : pages.subList(0, 1)) {
      Directory page = each.directory();
      sizes.add(
          new Extent.Page(
              page.number(Tag.WIDTH, 0),
              page.number(Tag.HEIGHT, 0),
              Math.max(TiffPages.bandsOf(page), page.number(Tag.PHOTOMETRIC, 1) <= 1 ? 1 : 3),
              false,
              TiffSamples.depthOf(page).map(Depth::isWide).orElse(false)));
    }
    return new Extent(sizes);
  }

  @Override
  public List<Picture> read(int number) throws IOException {
    if (directories.skipped().stream().anyMatch(Tag::isStorage)) {
      throw new EOFException();
    }
    if (!directories.skipped().isEmpty()) {
      losses.accept("some of its metadata is damaged and is dropped; keep the original for it");
    }
    // A stack that is cut short fails before the long work.
    for (TiffPages.Page page : number == 0 && allPages ? pages : List.of(pages.get(number))) {
      checkPresence(page.directory());
    }
    TiffPages.Page page = pages.get(number);
    StoredMetadata metadata = metadataOf(page.directory());
    Optional<TiffSamples> samples = TiffSamples.of(page.directory(), page.index() < 0);
    List<Picture> bands =
        samples.isPresent() ? samples.get().read(file, metadata) : List.of(decode(page, metadata));
    if (!allPages && bands.size() > 1) {
      losses.accept("only the first of its bands is used; write .tif to restore them all");
    }
    return allPages ? bands : List.of(bands.get(0).with(bands.get(0).storage().placed(null)));
  }

  private void checkPresence(Directory page) throws IOException {
    long[] offsets = Chunks.offsetsOf(page);
    long[] lengths = Chunks.lengthsOf(page);
    for (int i = 0; i < Math.min(offsets.length, lengths.length); i++) {
      file.require(offsets[i], lengths[i]);
    }
  }

  private Picture decode(TiffPages.Page page, StoredMetadata metadata) throws IOException {
    Compression compression = new Compression(page.directory());
    // The decoder lacks the new codecs, and stops before a deflate stream's checksum.
    if (compression.isNew() || (compression.isDeflate() && !page.directory().isSubsampled())) {
      try (Decoder own = new Decoder("tiff", new Chunks(file, page.directory()).unpackedCopy())) {
        return decode(own, 0, page.directory(), metadata);
      }
    }
    if (decoder == null) {
      decoder = new Decoder("tiff", file);
    }
    return decode(decoder, page.index(), page.directory(), metadata);
  }

  private Picture decode(Decoder source, int index, Directory page, StoredMetadata metadata)
      throws IOException {
    long sampleFormat = page.number(Tag.SAMPLE_FORMAT, 1);
    long photometric = page.number(Tag.PHOTOMETRIC, 1);
    if (photometric >= FIRST_LAB && photometric <= LAST_LAB) {
      metadata.convertedFrom("Lab");
    }
    BufferedImage image =
        sampleFormat == FLOAT ? source.readUnclamped(index) : source.readAsStored(index);
    Picture picture =
        Rasters.toPicture(image, photometric == PALETTE, sampleFormat == SIGNED, metadata);
    if (page.numbers(Tag.EXTRA_SAMPLES).length > (picture.alpha() == null ? 0 : 1)) {
      losses.accept(
          "its channels beyond colour and alpha are dropped; save them at 8 or 16 bits with deflate to restore them");
    }
    if (picture.depth() == Depth.FLOAT && sampleFormat != FLOAT) {
      losses.accept(
          "its "
              + page.number(Tag.BITS_PER_SAMPLE, 1)
              + "-bit samples become 32-bit floats, in which 1.0 is white");
    }
    if (page.fields().containsKey(Tag.NO_DATA)) {
      losses.accept(
          "its no-data marker is dropped; save it at 8 or 16 bits with deflate to keep it");
    }
    Picture described =
        picture.bands() == TiffPages.bandsOf(page)
            ? picture
            : picture.with(picture.metadata().described(text -> ""));
    return described.with(
        new Storage(
            null,
            OptionalLong.empty(),
            TiffSamples.depthOf(page).orElse(picture.depth()),
            null,
            sampleFormat == FLOAT && photometric == 0));
  }

  private StoredMetadata metadataOf(Directory page) {
    StoredMetadata metadata = new StoredMetadata(losses);
    Directory description = page.descriptive();
    if (!description.isEmpty()) {
      metadata.setExif(Exif.bytesOf(description));
    }
    metadata.setOrientation(page.orientation());
    metadata.setResolution(page.resolution());
    metadata.setProfile(page.bytes(Tag.PROFILE));
    metadata.setXmp(page.bytes(Tag.XMP));
    if (page.fields().containsKey(Tag.LAYERS)) {
      losses.accept(
          "its layers are dropped, and the flattened picture is used; keep the original for them");
    }
    if (page.fields().containsKey(Tag.METAMORPH_PLANES)) {
      losses.accept("MetaMorph's own fields are dropped; keep the original for them");
    }
    return metadata;
  }
}
