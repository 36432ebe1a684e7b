package dev.qwsnm.internal.cli.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.output.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelSpecTest {
  @TempDir private Path folder;

  @Test
  void readsEachShape() throws IOException {
    assertParses("box:9", Kernel.box(9));
    assertParses("gaussian:25,1.6", Kernel.gaussian(25, 1.6));
    assertParses("gaussian:1.6", Kernel.gaussian(1.6));
    assertParses("motion:20,-60", Kernel.motion(20, -60));
    assertParses("disk:3", Kernel.disk(3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "box",
        "box:",
        "box:0",
        "box:2.5",
        "box:3,",
        "box:1e12",
        "motion:20",
        "disk:NaN",
        "gaussian:x"
      })
  void refusesABadShape(String spec) {
    assertThatIllegalArgumentException().isThrownBy(() -> KernelSpec.parse(spec));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 2 3\n4 5 1", "1,2,3\r\n4, 5, 1\r\n", "\n 1.0\t2e0  3\n\n4 5 1\n"})
  void readsATextMatrix(String text) throws IOException {
    assertParses(fileOf(text), Kernel.of(3, 2, new double[] {1, 2, 3, 4, 5, 1}));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1 2\n3", "0 0\n0 0", "1 NaN", "one two", "1,,2"})
  void refusesABadMatrix(String text) throws IOException {
    String file = fileOf(text);
    assertThatExceptionOfType(FileException.class)
        .isThrownBy(() -> KernelSpec.parse(file))
        .withMessageContaining(file);
  }

  @Test
  void readsAnImage() throws IOException {
    Path file = folder.resolve("k.png");
    OutputFiles.write(
        new Picture(Image.wrap(2, 1, 3, new float[] {0, 1, 0, 1, 1, 1}), null, Depth.EIGHT_BIT),
        file);
    assertParses(file.toString(), Kernel.of(2, 1, new double[] {1, 3}));
  }

  @Test
  void transparentPixelsWeighNothing() throws IOException {
    Path file = folder.resolve("k.tif");
    OutputFiles.write(
        new Picture(
            Image.wrap(3, 1, 1, new float[] {1, 1, 1}),
            Image.wrap(3, 1, 1, new float[] {0, 1, 1}),
            Depth.EIGHT_BIT),
        file);
    assertParses(file.toString(), Kernel.of(3, 1, new double[] {0, 1, 1}));
  }

  @Test
  void refusesADarkKernelOnALightGround() throws IOException {
    Path file = folder.resolve("k.bmp");
    OutputFiles.write(
        new Picture(
            Image.wrap(3, 3, 1, new float[] {1, 1, 1, 1, 0, 1, 1, 1, 1}), null, Depth.EIGHT_BIT),
        file);
    assertThatExceptionOfType(FileException.class)
        .isThrownBy(() -> KernelSpec.parse(file.toString()))
        .withMessageContaining("invert it");
  }

  private String fileOf(String text) throws IOException {
    return Files.writeString(folder.resolve("k.txt"), text).toString();
  }

  private static void assertParses(String spec, Kernel expected) throws IOException {
    assertThat(KernelSpec.parse(spec)).usingRecursiveComparison().isEqualTo(expected);
  }
}
