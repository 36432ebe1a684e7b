package dev.qwsnm.internal.io.jpeg;

import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.imageio.Decoder;
import dev.qwsnm.internal.io.imageio.Rasters;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Reads JPEG through the TwelveMonkeys plug-in, which unlike the JDK gets CMYK right. */
public final class JpegReader {
  private static final byte IGNORED_MARKER = (byte) 0xef;

  private JpegReader() {}

  public static Extent extent(Bytes file) throws IOException {
    for (JpegSegment segment : JpegSegment.listOf(file)) {
      if (segment.isFrameHeader()) {
        ByteBuffer frame = ByteBuffer.wrap(segment.data());
        return Extent.of(frame.getChar(3), frame.getChar(1), frame.get(5) == 1 ? 1 : 3, false);
      }
    }
    throw new IOException("it has no frame header");
  }

  public static Picture read(Bytes file, StoredMetadata metadata) throws IOException {
    List<JpegSegment> segments = JpegSegment.listOf(file);
    JpegMetadata.read(segments, metadata);
    boolean inks = segments.stream().anyMatch(JpegSegment::announcesInks);
    // Without a profile the decoder converts no colours and needs no second raster. Inks need it.
    NavigableMap<Long, Byte> hidden = new TreeMap<>();
    for (JpegSegment segment : segments) {
      if (segment.marker() == JpegSegment.EXIF_OR_XMP
          || (segment.marker() == JpegSegment.PROFILE && !inks)) {
        hidden.put(segment.markerAt(), IGNORED_MARKER);
      }
    }
    if (inks) {
      metadata.convertedFrom("CMYK");
    }
    try (Decoder decoder = new Decoder("jpeg", file.patched(hidden))) {
      return Rasters.toPicture(decoder.read(0), metadata);
    }
  }
}
