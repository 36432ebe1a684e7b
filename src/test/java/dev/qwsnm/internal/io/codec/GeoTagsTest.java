package dev.qwsnm.internal.io.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.io.metadata.Directory;
import dev.qwsnm.internal.io.metadata.Exif;
import dev.qwsnm.internal.io.metadata.Tag;
import dev.qwsnm.internal.io.metadata.TagValue;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeoTagsTest {
  @ParameterizedTest
  @CsvSource({"1, 40", "2, 41.5"})
  void anEnlargedMapStaysInPlace(int rasterType, double tiedColumn) throws IOException {
    Directory root = new Directory(ByteOrder.LITTLE_ENDIAN);
    root.put(33550, TagValue.DOUBLE, bits(30, 20, 0));
    root.put(33922, TagValue.DOUBLE, bits(10, 10, 0, 500, 700, 0));
    root.put(34735, TagValue.SHORT, 1, 1, 0, 1, 1025, 0, 1, rasterType);
    root.put(Tag.X_RESOLUTION, TagValue.RATIONAL, 3_000_000_000L, 10_000_000);
    Directory enlarged = Exif.parse(Exif.parse(Exif.bytesOf(root)).resized(8, 8, 4, 1)).root();
    assertThat(enlarged.numbers(33550)).isEqualTo(bits(7.5, 5, 0));
    assertThat(enlarged.numbers(33922)).isEqualTo(bits(tiedColumn, tiedColumn, 0, 500, 700, 0));
    assertThat(enlarged.numbers(Tag.X_RESOLUTION)).containsExactly(3_000_000_000L, 2_500_000);
  }

  private static long[] bits(double... values) {
    return Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray();
  }
}
