package dev.qwsnm.internal.io.tiff;

import com.github.luben.zstd.ZstdInputStream;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Unreadable;
import dev.qwsnm.internal.io.imageio.Decoder;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.io.metadata.TagValue;
import java.awt.image.DataBufferByte;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import org.tukaani.xz.XZInputStream;

/** Unpacks the strips and tiles of TIFF. */
final class Compression {
  static final int NONE = 1;
  static final int DEFLATE = 8;
  private static final int LZW = 5;
  private static final int PACK_BITS = 32773;
  private static final int OLD_DEFLATE = 32946;
  private static final int LZMA = 34925;
  private static final int ZSTD = 50000;

  /** These are of fax and JPEG. */
  private static final int LAST_CLASSIC = 7;

  /** In kibibytes, twice what the strongest preset of xz needs. */
  private static final int LZMA_MEMORY = 1 << 17;

  private static final Map<Integer, String> UNREAD =
      Map.of(
          32809,
          "ThunderScan",
          33003,
          "JPEG 2000",
          33005,
          "JPEG 2000",
          34676,
          "LogLuv",
          34712,
          "JPEG 2000",
          34887,
          "LERC",
          34933,
          "PNG",
          50001,
          "WebP",
          50002,
          "JPEG XL",
          52546,
          "JPEG XL");

  private final int code;

  Compression(Directory page) throws Unreadable {
    code = (int) page.number(Tag.COMPRESSION, NONE);
    if (code > LAST_CLASSIC && !isOfBytes()) {
      throw new Unreadable(
          "its compression ("
              + UNREAD.getOrDefault(code, "number " + code)
              + ") is not read; convert it, as with 'gdal_translate -co COMPRESS=DEFLATE IN out.tif'");
    }
  }

  /** Whether it packs any bytes, and not only a kind of picture. */
  boolean isOfBytes() {
    return code == NONE || isDeflate() || isNew() || needsImageIo();
  }

  boolean isDeflate() {
    return code == DEFLATE || code == OLD_DEFLATE;
  }

  /** Whether TwelveMonkeys lacks it. */
  boolean isNew() {
    return code == LZMA || code == ZSTD;
  }

  boolean needsImageIo() {
    return code == LZW || code == PACK_BITS;
  }

  /** Returns so many rows of so many bytes. Reading to the end of the stream checks its sum. */
  byte[] unpack(Bytes file, long offset, long length, int rowBytes, int rows) throws IOException {
    if (needsImageIo()) {
      return asGreyPicture(file.get(offset, length), rowBytes, rows);
    }
    try (InputStream in = opened(file.stream(offset, length))) {
      byte[] bytes = in.readNBytes(rowBytes * rows);
      if (bytes.length < rowBytes * rows) {
        throw new EOFException();
      }
      in.transferTo(OutputStream.nullOutputStream());
      return bytes;
    }
  }

  private InputStream opened(InputStream packed) throws IOException {
    if (isNew()) {
      return NewCodecs.open(packed, code == ZSTD);
    }
    return isDeflate() ? new InflaterInputStream(new BufferedInputStream(packed)) : packed;
  }

  /** Apart, so that only such files load the libraries. */
  private static final class NewCodecs {
    static InputStream open(InputStream packed, boolean zstd) throws IOException {
      try {
        return zstd ? new ZstdInputStream(packed) : new XZInputStream(packed, LZMA_MEMORY);
      } catch (LinkageError e) {
        throw new IOException("its codec does not load on this system", e);
      }
    }
  }

  /** TwelveMonkeys offers these codecs only through whole pictures. */
  private byte[] asGreyPicture(byte[] packed, int rowBytes, int rows) throws IOException {
    Directory page = new Directory(ByteOrder.BIG_ENDIAN);
    page.put(Tag.WIDTH, TagValue.LONG, rowBytes);
    page.put(Tag.HEIGHT, TagValue.LONG, rows);
    page.put(Tag.BITS_PER_SAMPLE, TagValue.SHORT, 8);
    page.put(Tag.PHOTOMETRIC, TagValue.SHORT, 1);
    page.put(Tag.COMPRESSION, TagValue.SHORT, code);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    TiffOutput.of(page.order(), false, file).add(page, List.of(packed), true);
    try (Decoder decoder = new Decoder("tiff", Bytes.of(file.toByteArray()))) {
      return ((DataBufferByte) decoder.readAsStored(0).getRaster().getDataBuffer()).getData();
    }
  }
}
