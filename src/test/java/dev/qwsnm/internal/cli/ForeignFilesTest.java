package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.testing.Shots;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForeignFilesTest {
  @TempDir private Path folder;

  private Path file(String name, String content) throws IOException {
    return Files.write(
        folder.resolve(name), content.translateEscapes().getBytes(StandardCharsets.ISO_8859_1));
  }

  @ParameterizedTest
  @CsvSource({
    "a.jpg, \\0\\0\\0\\30ftypheic, HEIC, heif-convert",
    "a, \\0\\0\\0\\30ftypavif, AVIF, avifdec",
    "a.jxl, \\377\\12, JPEG XL, djxl",
    "a.dng, II*\\0\\10\\0\\0\\0, camera raw, develop it to TIFF",
    "a.bin, \\0\\0\\0\\30ftypcrx\\40, camera raw, darktable-cli"
  })
  void aKnownKindIsNamedWithACommand(String name, String content, String kind, String cure)
      throws IOException {
    Run.qwsnm("denoise", file(name, content), "-o", folder.resolve("o.png"))
        .failsInOneLine(1, kind, cure);
  }

  @Test
  void aNamedOneIsAnErrorAndAFolderNamesItsKinds() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Path heic = file("in/a.heic", "\\0\\0\\0\\30ftypheic");
    Path gif = in.resolve("b.gif");
    ImageIO.write(Shots.photograph(24).toBufferedImage(), "gif", gif.toFile());
    Run named = Run.qwsnm("denoise", heic, gif, "-o", folder.resolve("one"), "--sigma=0");
    assertThat(named.exitCode()).isOne();
    assertThat(named.err()).contains("a.heic: it is a HEIC file", "1 restored");
    assertThat(PictureFiles.read(folder.resolve("one/b.png")).colour().samples())
        .isEqualTo(Image.of(ImageIO.read(gif.toFile())).samples());
    assertThat(Run.qwsnm("denoise", in, "-o", folder.resolve("two")).succeeds().err())
        .contains("1 passed over (1 HEIC)", "heif-convert");
    byte[] whole = Files.readAllBytes(gif);
    Run.qwsnm(
            "denoise",
            Files.write(gif, Arrays.copyOf(whole, whole.length - 40)),
            "-o",
            folder.resolve("o.png"))
        .failsInOneLine(1, "ends too early");
  }
}
