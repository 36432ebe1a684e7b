package dev.qwsnm.internal.io.codec;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.Document;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.Samples;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.jpeg.JpegSegment;
import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.DirectoryReader;
import dev.qwsnm.internal.io.metadata.Exif;
import dev.qwsnm.internal.io.metadata.Metadata;
import dev.qwsnm.internal.io.metadata.Resolution;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.io.png.PngChunk;
import dev.qwsnm.testing.Scenes;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MetadataTest {
  /** The stored rows are 1 2 3 and 4 5 6. */
  @ParameterizedTest
  @CsvSource({
    "1,3,123456",
    "2,3,321654",
    "3,3,654321",
    "4,3,456123",
    "5,2,142536",
    "6,2,415263",
    "7,2,635241",
    "8,2,362514",
    "0,3,123456"
  })
  void pixelsAreTurnedUprightAndNothingStaleRemains(int tag, int width, String order)
      throws IOException {
    for (Format format : List.of(Format.PNG, Format.JPEG)) {
      Picture read =
          roundTrip(format, Samples.metadata(tag, tag % 2 == 0 ? BIG_ENDIAN : LITTLE_ENDIAN));
      assertThat(
              IntStream.range(0, 6)
                  .mapToObj(p -> "" + Math.round(read.colour().samples()[3 * p] * 255 / 40))
                  .collect(Collectors.joining()))
          .isEqualTo(order);
      assertThat(read.width()).isEqualTo(width);
      List<Directory> directories = new DirectoryReader(Bytes.of(read.metadata().exif())).pages();
      assertThat(directories).as("with the thumbnail").hasSize(tag > 1 ? 1 : 2);
      Directory details = directories.get(0).children().get(Tag.EXIF);
      assertThat(directories.get(0).numbers(Tag.ORIENTATION)).containsExactly(1);
      assertThat(details.numbers(Tag.EXIF_WIDTH)).containsExactly(width);
      assertThat(details.numbers(Tag.EXIF_HEIGHT)).containsExactly(6 / width);
      assertThat(read.metadata().resolution())
          .isEqualTo(directories.get(0).resolution())
          .isEqualTo(width == 3 ? new Resolution(300, 150, true) : new Resolution(150, 300, true));
      String xmp = new String(read.metadata().xmp(), UTF_8);
      assertThat(xmp.equals("<x><dc:title>été</dc:title></x>")).as(xmp).isEqualTo(tag > 1);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "JPEG", "TIFF"})
  void profileExifXmpAndResolutionSurvive(Format format) throws IOException {
    for (ByteOrder order : List.of(BIG_ENDIAN, LITTLE_ENDIAN)) {
      Metadata own = Samples.metadata(1, order);
      Picture read = roundTrip(format, own);
      assertThat(Scenes.worstError(read.colour().samples(), Samples.steps(own).colour().samples()))
          .isLessThan(0.01);
      assertThat(read.metadata().profile()).isEqualTo(own.profile());
      assertThat(read.metadata().xmp()).isEqualTo(own.xmp());
      assertThat(read.metadata().resolution()).isEqualTo(own.resolution());
      Directory root = Exif.parse(read.metadata().exif()).root();
      assertThat(root.bytes(Samples.MAKE)).asString(UTF_8).isEqualTo("Kaméra\0");
      assertThat(root.children().get(Tag.EXIF).numbers(Samples.ISO)).containsExactly(6400);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "JPEG"})
  void exifThatIsTrueStaysByteForByte(Format format) throws IOException {
    Metadata own = Samples.metadata(1, BIG_ENDIAN);
    assertThat(roundTrip(format, own).metadata().exif()).isEqualTo(own.exif());
  }

  @ParameterizedTest
  @EnumSource(names = {"JPEG", "BMP"})
  void aLargeProfileSurvives(Format format) throws IOException {
    Metadata own =
        new Metadata(Samples.profile(200_000), null, null, new Resolution(72, 96, true), List.of());
    Metadata read = roundTrip(format, own).metadata();
    assertThat(read.profile()).isEqualTo(own.profile());
    assertThat(read.resolution()).isEqualTo(own.resolution());
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "JPEG", "TIFF"})
  void theShapeOfPixelsOfUnknownSizeSurvives(Format format) throws IOException {
    Metadata whole = pixelShape(1, 2);
    assertThat(roundTrip(format, whole).metadata().resolution()).isEqualTo(whole.resolution());
    Resolution read = roundTrip(format, pixelShape(1.5, 1)).metadata().resolution();
    assertThat(read.x() / read.y()).isCloseTo(1.5, within(1e-4));
    assertThat(read.perInch()).isFalse();
  }

  @Test
  void bmpGivesNoSizeToPixelsOfUnknownSize() throws IOException {
    assertThat(roundTrip(Format.BMP, pixelShape(1, 2)).metadata().resolution()).isNull();
    assertThat(losses(Format.BMP, pixelShape(1, 2))).contains("resolution");
  }

  @Test
  void whatAFormatCannotHoldIsNamed() {
    Metadata all = Samples.metadata(1, BIG_ENDIAN);
    assertThat(losses(Format.TIFF, all)).isEmpty();
    assertThat(losses(Format.PNM, all)).contains("ICC profile, EXIF data, XMP data, resolution");
    assertThat(losses(Format.BMP, all)).contains("EXIF").doesNotContain("ICC");
    assertThat(
            losses(
                Format.JPEG,
                new Metadata(null, Arrays.copyOf(all.exif(), 70_000), null, null, List.of())))
        .contains("EXIF");
  }

  @Test
  void aCropHasItsOwnSizeAndNoThumbnail() throws IOException {
    Picture whole = roundTrip(Format.JPEG, Samples.metadata(1, BIG_ENDIAN));
    Metadata part = whole.cropped(new Region(1, 1, 2, 1)).metadata();
    List<Directory> directories = new DirectoryReader(Bytes.of(part.exif())).pages();
    assertThat(directories).hasSize(1);
    Directory details = directories.get(0).children().get(Tag.EXIF);
    assertThat(details.numbers(Tag.EXIF_WIDTH)).containsExactly(2);
    assertThat(details.numbers(Tag.EXIF_HEIGHT)).containsExactly(1);
    assertThat(part.xmp()).asString(UTF_8).isEqualTo("<x><dc:title>été</dc:title></x>");
    assertThat(part.resolution()).isEqualTo(whole.metadata().resolution());
  }

  @Test
  void textAndCaptionsStayInTheirOwnFormat() throws IOException {
    String iptc = "8BIM\4\4\0\0\0\0\0\2ab";
    String thumbnail = "8BIM\4\14\0\0\0\0\0\1t\0";
    Metadata own =
        new Metadata(
            null,
            null,
            null,
            null,
            List.of(
                new Metadata.Extra(
                    Format.PNG, PngChunk.typeOf("tEXt"), "text", "Title\0Sea".getBytes(UTF_8)),
                new Metadata.Extra(
                    Format.JPEG,
                    JpegSegment.PHOTOSHOP,
                    "IPTC",
                    ("Photoshop 3.0\0" + thumbnail + iptc).getBytes(UTF_8))));
    Metadata png = roundTrip(Format.PNG, own).metadata();
    assertThat(png.extras())
        .map(extra -> new String(extra.data(), UTF_8))
        .containsExactly("Title\0Sea");
    assertThat(roundTrip(Format.JPEG, own).metadata().extras())
        .map(extra -> new String(extra.data(), UTF_8))
        .containsExactly("Photoshop 3.0\0" + iptc);
    assertThat(losses(Format.JPEG, png)).contains("PNG text");
  }

  @Test
  void aProfileForOtherInksAndDamagedExifAreDroppedAloud() throws IOException {
    byte[] cmyk = Samples.profile(0);
    System.arraycopy("CMYK".getBytes(UTF_8), 0, cmyk, 16, 4);
    Metadata own = new Metadata(cmyk, new byte[] {'I', 'I', 42, 0, 99}, null, null, List.of());
    Document read = Samples.decode(Samples.encode(Format.JPEG, Samples.steps(own)));
    assertThat(read.pages().get(0).metadata()).isEqualTo(Metadata.NONE);
    assertThat(String.join("\n", read.losses())).contains("ICC profile", "EXIF");
  }

  @ParameterizedTest
  @CsvSource({
    "GCamera:MotionPhoto='1', true",
    "GCamera:MicroVideo='1', true",
    "Camera:MotionPhoto='0', false"
  })
  void aMotionPhotosVideoIsDroppedAloud(String property, boolean hasVideo) throws IOException {
    byte[] xmp = ("<x " + property + "/>").getBytes(UTF_8);
    Metadata own = new Metadata(null, null, xmp, null, List.of());
    Document read = Samples.decode(Samples.encode(Format.JPEG, Samples.steps(own)));
    assertThat(read.losses()).filteredOn(loss -> loss.contains("video")).hasSize(hasVideo ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "6, true"})
  void faceRegionsAreDroppedAloudWhenThePixelsTurn(int orientation, boolean dropped)
      throws IOException {
    byte[] xmp = "<x><mwg-rs:Regions><a/></mwg-rs:Regions></x>".getBytes(UTF_8);
    byte[] exif = Samples.metadata(orientation, BIG_ENDIAN).exif();
    Metadata own = new Metadata(null, exif, xmp, null, List.of());
    Document read = Samples.decode(Samples.encode(Format.JPEG, Samples.steps(own)));
    assertThat(read.pages().get(0).metadata().xmp())
        .isEqualTo(dropped ? "<x></x>".getBytes(UTF_8) : xmp);
    assertThat(read.losses()).filteredOn(loss -> loss.contains("face")).hasSize(dropped ? 1 : 0);
  }

  private static Metadata pixelShape(double x, double y) {
    return new Metadata(null, null, null, new Resolution(x, y, false), List.of());
  }

  private static Picture roundTrip(Format format, Metadata metadata) throws IOException {
    return Samples.decode(Samples.encode(format, Samples.steps(metadata))).pages().get(0);
  }

  private static String losses(Format format, Metadata metadata) {
    return String.join(
        "\n", new Encoding(format, null, 100).losses(List.of(Samples.steps(metadata))));
  }
}
