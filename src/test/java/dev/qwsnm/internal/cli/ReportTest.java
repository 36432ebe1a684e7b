package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.Quality;
import dev.qwsnm.internal.report.Page;
import dev.qwsnm.testing.Scenes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a report says, and what it refuses. */
class ReportTest {
  static final String HOSTILE_NAME =
      "<img src=x onerror=\"document.title='run'\">&amp;<script>.png";

  @TempDir private Path folder;

  static Path save(Image image, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    OutputFiles.write(new Picture(image, null, Depth.EIGHT_BIT), file);
    return file;
  }

  private Path noisy(String name, int width, int height) throws IOException {
    return save(Noise.add(Scenes.image(width, height, 3), 15, 1), folder.resolve(name));
  }

  private Path clean(String name, int width, int height) throws IOException {
    return save(Scenes.image(width, height, 3), folder.resolve(name));
  }

  private Run denoise(Path in, String out, Object... more) {
    Stream<Object> start =
        Stream.of(
            "denoise", in, "-o", folder.resolve(out), "--sigma", 15, "--backend", "cpu", "-q");
    return Run.qwsnm(Stream.concat(start, Stream.of(more)).toArray());
  }

  private static double number(Element element) {
    return Double.parseDouble(element.text().replaceAll(".*: | dB", ""));
  }

  private static double fact(Document page, String name) {
    return number(page.expectFirst("dt:containsOwn(" + name + ") + dd"));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1000})
  void theTruthGivesThePsnrOfEachIterationAndChangesNoByte(int tile) throws IOException {
    Path in = folder.resolve("in.pfm");
    OutputFiles.write(
        new Picture(Noise.add(Scenes.image(330, 150, 3), 15, 1), null, Depth.FLOAT), in);
    Path truth = clean("clean.png", 330, 150);
    Path report = folder.resolve("report.html");
    denoise(in, "plain.pfm", "--tile", tile, "--window", 8).succeeds();

    denoise(
            in,
            "out.pfm",
            "--tile",
            tile,
            "--window",
            8,
            "--report",
            report,
            "--truth",
            truth,
            "--trace",
            folder.resolve("t.csv"))
        .succeeds();

    assertThat(folder.resolve("out.pfm")).hasSameBinaryContentAs(folder.resolve("plain.pfm"));
    Document page = Jsoup.parse(report);
    double psnr =
        Quality.psnr(
            Quality.clip(PictureFiles.read(folder.resolve("out.pfm")).colour()),
            PictureFiles.read(truth).colour());
    List<Element> points = page.select(".chart:contains(PSNR per) circle");
    assertThat(points).hasSize(Files.readAllLines(folder.resolve("t.csv")).size() - 1);
    assertThat(number(points.get(points.size() - 1))).isCloseTo(psnr, within(0.01));
    assertThat(fact(page, "PSNR after"))
        .isCloseTo(psnr, within(0.01))
        .isGreaterThan(fact(page, "PSNR before") + 5);
    assertThat(page.select(".stages th").eachText())
        .contains("match", "shrink", "guide")
        .doesNotContain("fourier");
    assertThat(page.expectFirst("dt:containsOwn(--window) + dd").text()).isEqualTo("8");
  }

  @Test
  void deblurringsEstimatesAreMeasuredWithoutTheirMargin() throws IOException {
    Path report = folder.resolve("report.html");
    Run.qwsnm(
            "deblur",
            noisy("in.png", 60, 50),
            "-o",
            folder.resolve("out.png"),
            "--kernel",
            "gaussian:61,0.3",
            "--preset",
            "fast",
            "--report",
            report,
            "--truth",
            clean("clean.png", 60, 50))
        .succeeds();
    Document page = Jsoup.parse(report);
    assertThat(number(page.select(".chart:contains(PSNR per) circle").last()))
        .isCloseTo(fact(page, "PSNR after"), within(0.01));
    assertThat(page.text()).contains("Estimated sigma", "fourier", "gaussian:61,0.3");
  }

  @Test
  void aGalleryIsBoundedAndListsEveryFileAsText() throws IOException {
    for (int i = 0; i < Page.MOST_CARDS + 5; i++) {
      noisy("in/" + i + ".png", i == 0 ? 500 : 12, 9);
    }
    noisy("in/" + HOSTILE_NAME, 12, 9);
    Files.writeString(folder.resolve("in/broken.png"), "no picture");
    clean("clean/0.bmp", 500, 9);
    Path report = folder.resolve("out/index.html");

    Run run =
        denoise(
            folder.resolve("in"), "out", "--report", report, "--truth", folder.resolve("clean"));

    assertThat(run.exitCode()).isOne();
    assertThat(run.err()).contains("is reported without PSNR");
    Document page = Jsoup.parse(report);
    assertThat(page.select(".viewer").size()).isBetween(Page.MOST_CARDS - 1, Page.MOST_CARDS);
    assertThat(page.select("section:contains(PSNR after)"))
        .singleElement()
        .extracting(Element::text)
        .asString()
        .contains("0.png", "middle 384×9");
    assertThat(page.select(".files tr"))
        .hasSize(Page.MOST_CARDS + 7)
        .first()
        .extracting(Element::text)
        .asString()
        .contains("broken.png", "failed");
    assertThat(page.select(".files").text()).contains(HOSTILE_NAME);
    assertThat(page.select("[src]").eachAttr("src"))
        .allMatch(source -> source.startsWith("data:image/"));
    assertThat(page.select("script")).hasSize(1);
  }

  @Test
  void aPictureThatIsLeftAsItIsStillHasItsPage() throws IOException {
    Path in = save(Image.wrap(1, 1, 1, new float[1]), folder.resolve("dot.png"));
    for (int sigma : new int[] {0, 5}) {
      Path report = folder.resolve(sigma + ".html");
      Run.qwsnm(
              "denoise",
              in,
              "-o",
              folder.resolve(sigma + ".png"),
              "--sigma",
              sigma,
              "--report",
              report,
              "--truth",
              in)
          .succeeds();
      assertThat(Jsoup.parse(report).text())
          .contains("identical")
          .doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void mistakesAreOneLineBeforeAnyWork() throws IOException {
    Path in = noisy("in.png", 20, 20);
    Path report = folder.resolve("report.html");
    Path kept = Files.writeString(folder.resolve("kept.html"), "mine");

    denoise(in, "out.png", "--truth", in).failsInOneLine(2, "--report");
    denoise(in, "out.png", "--report", in, "--overwrite").failsInOneLine(2, ".html");
    denoise(in, "out.png", "--report", kept).failsInOneLine(1, "--overwrite");
    denoise(in, "out.png", "--report", report, "--trace", report).failsInOneLine(2, "named twice");
    denoise(in, "out.png", "--report", folder.resolve("no/report.html"))
        .failsInOneLine(1, "folder");
    denoise(in, "out.png", "--report", report, "--truth", folder.resolve("none.png"))
        .failsInOneLine(1, "none.png");
    denoise(in, "out.png", "--report", report, "--truth", clean("small.png", 9, 9))
        .failsInOneLine(2, "--truth", "9x9", "20x20");
    denoise(in, "out", in, "--report", report, "--truth", in)
        .failsInOneLine(2, "give --truth a folder");

    assertThat(kept).hasContent("mine");
    assertThat(folder.toFile().list()).containsOnly("in.png", "kept.html", "small.png");
  }
}
