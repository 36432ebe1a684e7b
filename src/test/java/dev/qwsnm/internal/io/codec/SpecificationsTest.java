package dev.qwsnm.internal.io.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qwsnm.internal.io.Document;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.Samples;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.Exif;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.io.metadata.TagValue;
import dev.qwsnm.internal.io.png.PngChunk;
import dev.qwsnm.internal.io.tiff.TiffWriter;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Scenes;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Node;

/** Corners of the formats' standards, and the warnings by which JPEG damage is known. */
class SpecificationsTest {
  /** Takes each chunk as its name and then its bytes. The header is of 2x1 pixels. */
  private static byte[] png(int bits, int type, int pixels, String... chunks) throws IOException {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(data)) {
      out.write(new byte[] {0, (byte) pixels});
    }
    List<String> all =
        new ArrayList<>(List.of("IHDR\0\0\0\2\0\0\0\1" + (char) bits + (char) type + "\0\0\0"));
    all.addAll(List.of(chunks));
    all.addAll(List.of("IDAT" + data.toString(ISO_8859_1), "IEND"));
    ByteBuffer file = ByteBuffer.allocate(500).put(PngChunk.SIGNATURE.getBytes(ISO_8859_1));
    for (String chunk : all) {
      CRC32 sum = new CRC32();
      sum.update(chunk.getBytes(ISO_8859_1));
      file.putInt(chunk.length() - 4)
          .put(chunk.getBytes(ISO_8859_1))
          .putInt(chunk.endsWith("!") ? 0 : (int) sum.getValue());
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  @Test
  void onlyAnUnknownCriticalChunkIsAnError() throws IOException {
    assertThat(Samples.decode(png(4, 0, 0x3f, "abCD")).losses()).isEmpty();
    assertThatThrownBy(() -> Samples.decode(png(4, 0, 0x3f, "AbCD")))
        .hasMessageContaining("unknown critical chunk AbCD");
  }

  @Test
  void theTransparentGreyIsMaskedToTheDepth() throws IOException {
    assertThat(Samples.decode(png(4, 0, 0x3f, "tRNS\377\363")).pages().get(0).alpha().samples())
        .containsExactly(0, 1);
  }

  @Test
  void anIndexPastThePaletteIsOpaqueBlack() throws IOException {
    Picture read = Samples.decode(png(4, 3, 0x01, "PLTE\377\0\377", "tRNS\0\0")).pages().get(0);
    assertThat(read.colour().samples()).containsExactly(1, 0, 1, 0, 0, 0);
    assertThat(read.alpha().samples()).containsExactly(0, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "iCCPname\0\0no deflate",
        "zTXtkey\0\0no deflate",
        "tEXtno end",
        "tEXtkey\0a wrong sum!",
        "iTXtXML:com.adobe.xmp\0"
      })
  void aDamagedProfileOrTextCostsOnlyItself(String chunk) throws IOException {
    Document read = Samples.decode(png(4, 0, 0x3f, chunk, "tEXtTitle\0kept"));
    assertThat(read.losses()).singleElement().asString().contains("damaged and is dropped");
    assertThat(read.pages().get(0).colour().samples()).containsExactly(0.2f, 1);
    assertThat(read.pages().get(0).metadata().extras()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "and more"})
  void theThumbnailOfATurnedPictureLeavesNoBytes(String tail) throws IOException {
    Directory root = new Directory(ByteOrder.BIG_ENDIAN);
    root.put(Tag.ORIENTATION, TagValue.SHORT, 6);
    Directory thumbnail = new Directory(root.order());
    thumbnail.put(Tag.THUMBNAIL_OFFSET, TagValue.LONG, 56);
    thumbnail.put(Tag.THUMBNAIL_LENGTH, TagValue.LONG, 6);
    byte[] exif =
        ByteBuffer.allocate(62 + tail.length())
            .put(root.header())
            .put(root.serialise(8, 26))
            .put(thumbnail.serialise(26, 0))
            .put(("secret" + tail).getBytes(ISO_8859_1))
            .array();
    assertThat(new String(Exif.parse(exif).upright(2, 3, false), ISO_8859_1))
        .doesNotContain("secret")
        .endsWith(tail);
  }

  /** Returns a grey JPEG with a restart marker after each row of blocks, a character to a byte. */
  private static String jpeg() throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    BufferedImage picture = Noise.add(Scenes.image(64, 32, 1), 20, 1).toBufferedImage();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(picture), null);
    Node tree = metadata.getAsTree(metadata.getNativeMetadataFormatName());
    IIOMetadataNode interval = new IIOMetadataNode("dri");
    interval.setAttribute("interval", "8");
    tree.getLastChild().insertBefore(interval, tree.getLastChild().getFirstChild());
    metadata.setFromTree(metadata.getNativeMetadataFormatName(), tree);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(new IIOImage(picture, null, metadata));
    }
    return file.toString(ISO_8859_1);
  }

  private static float[] pixels(String file) throws IOException {
    return Samples.decode(file.getBytes(ISO_8859_1)).pages().get(0).colour().samples();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\377\321", "\377\331"})
  void zerosBeforeAMarkerArePadding(String marker) throws IOException {
    assertThat(jpeg()).containsOnlyOnce(marker);
    assertThat(pixels(jpeg().replace(marker, "\0".repeat(200) + marker))).isEqualTo(pixels(jpeg()));
  }

  @Test
  void eachKindOfJpegDamageIsStillRecognised() throws IOException {
    String whole = jpeg();
    int restart = whole.indexOf("\377\321");
    Map<String, String> damaged =
        Map.of(
            "(?i).*truncated.*", whole.substring(0, whole.length() - 50),
            ".*premature end.*", whole.substring(0, restart - 50) + whole.substring(restart),
            ".*instead of RST.*", whole.replace("\377\321", "\377\325"),
            ".*extraneous bytes before marker 0xd1.*",
                whole.replace("\377\321", "junk".repeat(9) + "\377\321"),
            ".*extraneous bytes before marker 0xd9.*",
                whole.replace("\377\331", "junk".repeat(50) + "\377\331"),
            ".*bad Huffman code.*",
                whole.substring(0, restart + 2)
                    + "\377\0".repeat(9)
                    + whole.substring(restart + 20));
    damaged.forEach(
        (words, file) ->
            assertThatThrownBy(() -> pixels(file)).as(words).hasMessageMatching(words));
  }

  @Test
  void aBigTiffIsChosenPast4GigabytesAndReadsBack() throws IOException {
    Extent.Page plane = new Extent.Page(2048, 2048, 1, false);
    assertThat(TiffWriter.mayBeBig(new Extent(Collections.nCopies(500, plane)), Depth.SIXTEEN_BIT))
        .isFalse();
    Picture steps = Samples.steps(Samples.metadata(1, ByteOrder.BIG_ENDIAN));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Encoding(Format.TIFF, null, 100)
        .write(
            new Extent(Collections.nCopies(2, new Extent.Page(30_000, 30_000, 3, false))),
            page -> List.of(steps),
            1,
            out);
    assertThat(out.toString(ISO_8859_1)).startsWith("MM\0+");
    assertThat(Samples.decode(out.toByteArray()).pages())
        .hasSize(2)
        .allSatisfy(
            page -> assertThat(page.colour().samples()).isEqualTo(steps.colour().samples()));
  }
}
