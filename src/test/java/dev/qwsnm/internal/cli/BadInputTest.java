package dev.qwsnm.internal.cli;

import static dev.qwsnm.internal.cli.Run.qwsnm;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  private static final String PHOTO = "examples/noisy.png";

  @TempDir private Path folder;

  /** IN is the photo, and ~ an empty folder. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 | no such file     | denoise ~/absent.png --sigma 5 -o ~/o.png
      1 | no such file     | denoise @absent.png --sigma 5 -o ~/o.png
      2 | need a folder    | denoise ~ --sigma 5 -o ~/o.png
      2 | need a folder    | denoise IN IN -o pom.xml
      2 | one picture at   | denoise IN - -o ~
      2 | one picture at   | denoise examples -o -
      2 | add --overwrite  | denoise ~ -o ~/.
      2 | --trace a folder | denoise examples -o ~/o --trace ~/t.csv
      2 | stdout to itself | denoise IN -o - --json
      2 | from 0 to N-1    | denoise examples -o ~/o --shard 4/4
      2 | as in 0/4        | denoise examples -o ~/o --shard 1
      2 | drop --depth     | denoise examples -o ~/o --format jpg --depth 16
      2 | from 1 to 100    | denoise examples -o ~/o --quality 0
      2 | such as 0,2      | denoise IN -o ~/o.png --device 0,x
      2 | one number       | validate --device all
      2 | tile             | denoise IN -o ~/o.png --tile -1
      3 | CUDA             | denoise examples -o ~/o --device 0,99
      1 | name one file    | estimate ~
      1 | not PNG          | denoise pom.xml --sigma 5 -o ~/o.png
      1 | create it first  | denoise IN --sigma 5 -o ~/absent/o.png
      1 | unknown format   | denoise IN --sigma 5 -o ~/o.xyz
      1 | not written      | denoise IN --sigma 5 -o ~/o.gif
      1 | create it first  | denoise IN --sigma 5 -o ~/o.png --trace ~/absent/t.csv
      2 | named twice      | denoise IN --sigma 5 -o ~/o.png --trace ~/./o.png
      2 | strength         | denoise IN --strength -1 -o ~/o.png
      1 | not written      | denoise IN -o ~/o.webp
      1 | stdin: it is empty | denoise - -o ~/o.png
      1 | not PNG          | estimate pom.xml
      2 | drop --depth     | denoise IN --depth 16 -o ~/o.jpg
      2 | 8, 16, float     | denoise IN --depth 12 -o ~/o.tif
      2 | from 1 to 100    | denoise IN --quality 0 -o ~/o.jpg
      2 | drop --format    | denoise IN --format tif -o ~/o.jpg
      2 | is not png       | denoise IN --format webp -o -
      2 | named twice      | denoise IN -o - --trace -
      2 | sigma            | denoise IN --sigma -5 -o ~/o.png
      2 | sigma            | denoise IN --sigma NaN -o ~/o.png
      2 | sigma            | degrade IN --sigma -5 -o ~/o.png
      2 | 1.5              | denoise IN --sigma 5 --p 1.5 -o ~/o.png
      2 | thread           | denoise IN --sigma 5 --threads -1 -o ~/o.png
      2 | per-channel      | denoise IN --sigma 5 --decomposition x -o ~/o.png
      2 | --kernel-size    | deblur IN --kernel box:3 --kernel-size 9 -o ~/o.png
      2 | like box:9       | deblur IN --sigma 5 --kernel blob:3 -o ~/o.png
      1 | no such file     | deblur IN --sigma 5 --kernel ~/k.txt -o ~/o.png
      3 | CUDA             | denoise IN --sigma 5 --backend cuda --device 99 -o ~/o.png
      2 | qwsnm --help     | sharpen IN
      2 | name is empty    | denoise IN --output= --overwrite
      2 | like box:9       | deblur IN --kernel= -o ~/o.png
      1 | fotos: no such   | denoise ~/fotos -o ~/restored
      1 | / for a folder   | denoise IN -o ~/restored
      2 | --rho            | denoise IN --rho 1 -o ~/o.png
      2 | mu               | deblur examples --kernel box:3 --mu 0.5 -o ~/o
      2 | --crop           | validate --crop 9
      """)
  void failsInOneLineAndWritesNothing(int exitCode, String cause, String command) {
    Object[] words =
        Arrays.stream(command.split(" "))
            .map(word -> word.equals("IN") ? PHOTO : word.replace("~", folder.toString()))
            .toArray();
    qwsnm(words).failsInOneLine(exitCode, cause);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anExistingOutputIsLeftAlone() throws IOException {
    Path output = Files.writeString(folder.resolve("o.png"), "precious");
    assertThat(qwsnm("denoise", PHOTO, "-o", output).succeeds().err())
        .hasLineCount(1)
        .contains("skipped", "--overwrite");
    qwsnm("denoise", "absent.png", "-o", output).failsInOneLine(1, "no such file");
    qwsnm("degrade", PHOTO, "-o", output).failsInOneLine(1, "--overwrite");
    qwsnm("denoise", PHOTO, "--sigma", 5, "-o", folder.resolve("new.png"), "--trace", output)
        .failsInOneLine(1, "--overwrite");
    assertThat(output).hasContent("precious");
  }

  @Test
  void compareRefusesOtherSizes() throws IOException {
    Path dot = Files.writeString(folder.resolve("dot.pfm"), "Pf\n1 1\n-1\n0000");
    qwsnm("compare", PHOTO, dot).failsInOneLine(1, "1x1 grey");
  }

  @Test
  void aLineBreakInANameDoesNotBreakTheMessage() {
    qwsnm("compare", "a\nb.png", PHOTO).failsInOneLine(1, "a b.png");
  }

  @Test
  void noArgumentsShowTheCommands() {
    Run run = qwsnm();
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("denoise", "deblur", "degrade", "compare");
  }
}
