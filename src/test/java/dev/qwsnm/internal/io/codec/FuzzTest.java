package dev.qwsnm.internal.io.codec;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qwsnm.internal.io.Document;
import dev.qwsnm.internal.io.OpenFile;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.Samples;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.imageio.BmpCodec;
import dev.qwsnm.internal.io.imageio.WebpReader;
import dev.qwsnm.internal.io.jpeg.JpegMetadata;
import dev.qwsnm.internal.io.jpeg.JpegSegment;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.DirectoryReader;
import dev.qwsnm.internal.io.metadata.Exif;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Resolution;
import dev.qwsnm.internal.io.metadata.StoredMetadata;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.io.metadata.TagValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsCoverage;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;

/**
 * Changed and cut files give a result or a plain refusal from our own readers, never a crash. A
 * share of them must still come out right.
 */
class FuzzTest {
  private static final int[] EDGES = {0, 1, 2, 0x7f, 0x80, 0xff, '0', '9', '#', ' '};
  private static final Metadata METADATA = Samples.metadata(6, LITTLE_ENDIAN);

  @StatisticsReport(onFailureOnly = true)
  @Property(tries = 3000)
  void pngPnmAndPfm(@ForAll long seed) throws IOException {
    Statistics.coverage(outcomes -> requireAll(outcomes, 10));
    Random random = new Random(seed);
    Format format =
        List.of(Format.PNG, Format.PNG, Format.PNM, Format.PAM, Format.PFM).get(random.nextInt(5));
    byte[] file =
        random.nextInt(6) == 0
            ? "P2 # plain\n2 2 9\n1 2 3 4".getBytes(UTF_8)
            : Samples.encode(
                format, Samples.steps(random.nextBoolean() ? METADATA : Metadata.NONE));
    try {
      Picture read = Samples.decode(withChecksums(mutate(file, random))).pages().get(0);
      for (Format output : List.of(Format.PNG, Format.TIFF)) {
        assertThat(Samples.encode(output, read)).isNotEmpty();
      }
      Statistics.collect(isRight(read) ? "right" : "changed");
    } catch (FileException e) {
      Statistics.collect("refused");
      assertThat(e.getCause() instanceof RuntimeException).as("%s", e.getCause()).isFalse();
    }
  }

  @StatisticsReport(onFailureOnly = true)
  @Property(tries = 3000)
  void containersAndExif(@ForAll long seed) throws IOException {
    Statistics.coverage(outcomes -> requireAll(outcomes, 15));
    Random random = new Random(seed);
    Format format =
        List.of(Format.JPEG, Format.TIFF, Format.BMP, Format.WEBP).get(random.nextInt(4));
    byte[] exif = Samples.exif(6, BIG_ENDIAN);
    byte[] whole =
        format != Format.WEBP
            ? Samples.encode(format, Samples.steps(METADATA))
            : ByteBuffer.allocate(20 + exif.length)
                .order(LITTLE_ENDIAN)
                .put("RIFF".getBytes(UTF_8))
                .putInt(12 + exif.length)
                .put("WEBPEXIF".getBytes(UTF_8))
                .putInt(exif.length)
                .put(exif)
                .array();
    Bytes file = Bytes.of(mutate(whole, random));
    StoredMetadata metadata = new StoredMetadata(loss -> {});
    try {
      switch (format) {
        case JPEG -> JpegMetadata.read(JpegSegment.listOf(file), metadata);
        case BMP -> BmpCodec.readHeader(file, metadata);
        case WEBP -> WebpReader.readChunks(file, metadata);
        default ->
            metadata.setExif(Exif.bytesOf(new DirectoryReader(file).pages().get(0).descriptive()));
      }
    } catch (IOException refusal) {
      Statistics.collect("refused");
      return;
    }
    Picture picture = Samples.steps(metadata.upright(Samples.steps(Metadata.NONE).colour()));
    assertThat(new DirectoryReader(Bytes.of(Samples.encode(Format.TIFF, picture))).pages())
        .hasSize(1);
    Statistics.collect(
        new Resolution(150, 300, true).equals(picture.metadata().resolution())
                || metadata.orientation().transposes()
            ? "right"
            : "changed");
  }

  @Property(tries = 2000)
  @StatisticsReport(onFailureOnly = true)
  void tiffAndFits(@ForAll long seed) throws IOException {
    Statistics.coverage(outcomes -> requireAll(outcomes, 10));
    Random random = new Random(seed);
    Format format = random.nextInt(4) == 0 ? Format.FITS : Format.TIFF;
    Picture steps = Samples.steps(Metadata.NONE);
    byte[] whole =
        Samples.encode(
            format,
            new Picture(
                steps.colour(), null, Depth.values()[random.nextInt(Depth.values().length)]));
    try {
      List<Picture> read =
          PictureFiles.open(
                  new ByteArrayInputStream(mutate(whole, random)),
                  true,
                  (name, extent) -> {
                    if (extent.sampleBytes() > 1 << 20) {
                      throw FileException.reading(name, "it is too large for this test");
                    }
                  },
                  OpenFile::readAll)
              .pages();
      Statistics.collect(isRight(read.get(0)) ? "right" : "changed");
    } catch (FileException e) {
      Statistics.collect("refused");
    }
  }

  private static void requireAll(StatisticsCoverage outcomes, double leastRight) {
    outcomes.check("right").percentage(share -> share > leastRight);
    outcomes.check("refused").percentage(share -> share > 5);
  }

  /** Whether it has the six levels of the sample, in any turn. */
  private static boolean isRight(Picture read) {
    float[] samples = read.colour().samples();
    return IntStream.range(0, samples.length)
        .map(i -> Math.round(samples[i] * 255 / 40))
        .sorted()
        .distinct()
        .boxed()
        .toList()
        .equals(List.of(1, 2, 3, 4, 5, 6));
  }

  @Test
  void aDirectoryThatLeadsToItselfIsRefused() {
    Directory directory = new Directory(BIG_ENDIAN);
    byte[] loop =
        ByteBuffer.allocate(14).put(directory.header()).put(directory.serialise(8, 8)).array();
    assertThatThrownBy(() -> Samples.decode(loop)).hasMessageContaining("loop");
  }

  @Test
  void exifWhoseValueLiesOnItsOwnHeaderIsDropped() throws IOException {
    Directory root = new Directory(BIG_ENDIAN);
    root.put(Tag.ORIENTATION, TagValue.SHORT, 6);
    root.put(Tag.X_RESOLUTION, TagValue.RATIONAL, 1, 1);
    root.put(Tag.Y_RESOLUTION, TagValue.RATIONAL, 1, 1);
    int lastOffset = Directory.HEADER_BYTES + 2 + 3 * 12 - 4;
    byte[] exif = ByteBuffer.wrap(Exif.bytesOf(root)).putInt(lastOffset, 0).array();
    Document read =
        Samples.decode(
            Samples.encode(
                Format.PNG, Samples.steps(new Metadata(null, exif, null, null, List.of()))));
    assertThat(read.pages().get(0).metadata().exif()).isNull();
    assertThat(read.losses()).singleElement().asString().contains("EXIF");
  }

  /** Favours the start, where the headers are. */
  private static byte[] mutate(byte[] file, Random random) {
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int at = random.nextInt(1 + random.nextInt(file.length));
      file[at] =
          (byte) (random.nextBoolean() ? EDGES[random.nextInt(EDGES.length)] : random.nextInt());
    }
    return random.nextInt(5) == 0 ? Arrays.copyOf(file, random.nextInt(file.length)) : file;
  }

  /** Repairs the sums of a PNG file, or no change would get past them. */
  private static byte[] withChecksums(byte[] file) {
    ByteBuffer chunks = ByteBuffer.wrap(file);
    for (int at = 8; at + 12 <= file.length && file[1] == 'P'; ) {
      int length = chunks.getInt(at);
      if (length < 0 || length > file.length - at - 12) {
        break;
      }
      CRC32 sum = new CRC32();
      sum.update(file, at + 4, length + 4);
      chunks.putInt(at + 8 + length, (int) sum.getValue());
      at += length + 12;
    }
    return file;
  }
}
