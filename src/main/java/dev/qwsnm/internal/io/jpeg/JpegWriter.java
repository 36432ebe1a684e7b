package dev.qwsnm.internal.io.jpeg;

import static java.awt.color.ColorSpace.CS_GRAY;
import static java.awt.color.ColorSpace.CS_sRGB;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.RowPacker;
import dev.qwsnm.internal.io.metadata.Exif;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Resolution;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Writes JPEG through the JDK's encoder, with a header of our own for the metadata. */
public final class JpegWriter {
  public static final int LONGEST_SIDE = 65500;

  private static final String METADATA_FORMAT = "javax_imageio_jpeg_image_1.0";

  /** The start mark and the encoder's own JFIF segment. */
  private static final int ENCODER_HEADER = 20;

  private JpegWriter() {}

  public static void write(Picture picture, int quality, OutputStream out) throws IOException {
    out.write(new byte[] {(byte) 0xff, (byte) 0xd8});
    writeMetadata(picture.metadata(), out);
    BufferedImage image = toImage(picture);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(new Skipping(out))) {
      ImageWriteParam parameters = writer.getDefaultWriteParam();
      parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      parameters.setCompressionQuality(quality / 100f);
      IIOMetadata metadata =
          writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), parameters);
      keepFullChroma(metadata);
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, metadata), parameters);
    } finally {
      writer.dispose();
    }
  }

  private static BufferedImage toImage(Picture picture) {
    // With the bands in the encoder's order, each row is copied whole.
    BufferedImage image =
        ImageTypeSpecifier.createInterleaved(
                ColorSpace.getInstance(picture.bands() == 1 ? CS_GRAY : CS_sRGB),
                IntStream.range(0, picture.bands()).toArray(),
                DataBuffer.TYPE_BYTE,
                false,
                false)
            .createBufferedImage(picture.width(), picture.height());
    RowPacker packer = new RowPacker(picture, BIG_ENDIAN);
    for (int y = 0; y < picture.height(); y++) {
      byte[] row = packer.pack(y);
      image.getRaster().setDataElements(0, y, picture.width(), 1, row);
    }
    return image;
  }

  /** Selects 4:4:4. The default, 4:2:0, would throw away the colour detail just restored. */
  private static void keepFullChroma(IIOMetadata metadata) throws IOException {
    Element tree = (Element) metadata.getAsTree(METADATA_FORMAT);
    NodeList components = tree.getElementsByTagName("componentSpec");
    for (int i = 0; i < components.getLength(); i++) {
      Element component = (Element) components.item(i);
      component.setAttribute("HsamplingFactor", "1");
      component.setAttribute("VsamplingFactor", "1");
    }
    metadata.setFromTree(METADATA_FORMAT, tree);
  }

  private static void writeMetadata(Metadata metadata, OutputStream out) throws IOException {
    segment(out, JpegSegment.JFIF, JpegSegment.JFIF_PREFIX, jfif(metadata.resolution()));
    if (metadata.exif() != null) {
      segment(out, JpegSegment.EXIF_OR_XMP, Exif.PREFIX, metadata.exif());
    }
    if (metadata.xmp() != null) {
      segment(out, JpegSegment.EXIF_OR_XMP, JpegSegment.XMP_PREFIX, metadata.xmp());
    }
    if (metadata.profile() != null) {
      writeProfile(metadata.profile(), out);
    }
    for (Metadata.Extra extra : metadata.extras()) {
      segment(out, extra.type(), "", extra.data());
    }
  }

  private static byte[] jfif(@Nullable Resolution resolution) {
    Resolution density = resolution == null ? new Resolution(1, 1, false) : resolution;
    // Figures that do not fit keep at least their ratio.
    boolean perInch =
        density.perInch() && Math.max(density.x(), density.y()) <= Character.MAX_VALUE;
    int[] figures =
        perInch
            ? new int[] {
              Resolution.wholeAndPositive(density.x()), Resolution.wholeAndPositive(density.y())
            }
            : density.ratioUpTo(Character.MAX_VALUE);
    return ByteBuffer.allocate(9)
        .putShort((short) 0x0102)
        .put((byte) (perInch ? 1 : 0))
        .putShort((short) figures[0])
        .putShort((short) figures[1])
        .array();
  }

  private static void writeProfile(byte[] profile, OutputStream out) throws IOException {
    int size = JpegSegment.PROFILE_PIECE;
    int pieces = Multiples.parts(profile.length, size);
    for (int i = 0; i < pieces; i++) {
      segment(
          out,
          JpegSegment.PROFILE,
          JpegSegment.PROFILE_PREFIX + (char) (i + 1) + (char) pieces,
          Arrays.copyOfRange(profile, i * size, Math.min(profile.length, (i + 1) * size)));
    }
  }

  private static void segment(OutputStream out, int marker, String prefix, byte[] data)
      throws IOException {
    int length = 2 + prefix.length() + data.length;
    out.write(new byte[] {(byte) 0xff, (byte) marker, (byte) (length >> 8), (byte) length});
    out.write(prefix.getBytes(ISO_8859_1));
    out.write(data);
  }

  /** Passes on all but the encoder's header. */
  private static final class Skipping extends OutputStream {
    private final OutputStream out;
    private int left = ENCODER_HEADER;

    Skipping(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
      int skipped = Math.min(left, length);
      left -= skipped;
      out.write(data, offset + skipped, length - skipped);
    }
  }
}
