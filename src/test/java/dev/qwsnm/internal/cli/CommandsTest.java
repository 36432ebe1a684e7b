package dev.qwsnm.internal.cli;

import static dev.qwsnm.internal.cli.Run.qwsnm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import dev.qwsnm.Backend;
import dev.qwsnm.Boundary;
import dev.qwsnm.Decomposition;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Monitor;
import dev.qwsnm.Options;
import dev.qwsnm.Preset;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Quality;
import dev.qwsnm.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final int SIDE = 48;

  @TempDir private Path folder;
  private Path clean;
  private Path degraded;
  private Path restored;

  @BeforeEach
  void cropThePhoto() throws IOException {
    clean = folder.resolve("clean.png");
    degraded = folder.resolve("degraded.pfm");
    restored = folder.resolve("restored.pfm");
    Image photo = read(Path.of("examples/clean.png"));
    float[] samples = new float[SIDE * SIDE * 3];
    for (int y = 0; y < SIDE; y++) {
      System.arraycopy(
          photo.samples(), ((80 + y) * photo.width() + 140) * 3, samples, y * SIDE * 3, SIDE * 3);
    }
    OutputFiles.write(
        new Picture(Image.wrap(SIDE, SIDE, 3, samples), null, Depth.EIGHT_BIT), clean);
  }

  @Test
  void denoiseUndoesDegrade() throws IOException {
    qwsnm("degrade", clean, "--sigma", 25, "-o", degraded).succeeds();
    Run run = qwsnm("denoise", degraded, "--sigma", 25, "-o", restored).succeeds();
    assertThat(psnr(restored)).isGreaterThan(psnr(degraded) + 8);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("wrote " + restored).doesNotContain("\r");
  }

  @Test
  void deblurUndoesDegradeQuietly() throws IOException {
    qwsnm("degrade", clean, "--kernel", "motion:9,30", "--sigma", 5, "-o", degraded).succeeds();
    Run run =
        qwsnm("deblur", degraded, "--kernel", "motion:9,30", "--sigma", 5, "-o", restored, "-q")
            .succeeds();
    assertThat(psnr(restored)).isGreaterThan(psnr(degraded) + 4);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void everySettingReachesTheLibraryAndEveryIterationTheTrace() throws IOException {
    Path trace = folder.resolve("trace.csv");
    String settings =
        "--kernel box:3 --sigma 9 --preset paper --decomposition per-channel --p 0.8 --patch 4"
            + " --group 12 --window 7 --step 2 --iterations 3 --c 1.5 --rho 0.3 --mu 1.25"
            + " --strength 1.5 --boundary periodic --backend cpu --threads 1";
    List<Object> arguments =
        new ArrayList<>(List.of("deblur", clean, "-o", restored, "--trace", trace));
    arguments.addAll(List.of(settings.split(" ")));
    qwsnm(arguments.toArray()).succeeds();

    Options options =
        Options.defaults()
            .withSigma(9)
            .withStrength(1.5)
            .withBoundary(Boundary.PERIODIC)
            .withPreset(Preset.PAPER)
            .withDecomposition(Decomposition.PER_CHANNEL)
            .withP(0.8)
            .withPatch(4)
            .withGroup(12)
            .withWindow(7)
            .withStep(2)
            .withIterations(3)
            .withC(1.5)
            .withRho(0.3)
            .withMu(1.25);
    List<String> rows = new ArrayList<>(List.of("iteration,x_change,z_change,residual,beta"));
    Monitor monitor =
        Monitor.none()
            .onIteration(
                i ->
                    rows.add(
                        i.index()
                            + ","
                            + i.xChange()
                            + ","
                            + i.zChange()
                            + ","
                            + i.residual()
                            + ","
                            + i.beta()));
    try (Restorer restorer = Restorer.open(Backend.CPU, 1)) {
      assertThat(read(restored).samples())
          .isEqualTo(restorer.deblur(read(clean), Kernel.box(3), options, monitor).samples());
    }
    assertThat(Files.readAllLines(trace)).hasSize(4).isEqualTo(rows);
  }

  @Test
  void alphaAndDepthGoAroundTheRestoration() throws IOException {
    Image grey = Image.wrap(2, 2, 1, new float[] {0, 0.2f, 0.4f, 1});
    OutputFiles.write(new Picture(grey, grey, Depth.SIXTEEN_BIT), clean);
    qwsnm("denoise", clean, "--sigma", 25, "-o", clean, "--overwrite").succeeds();
    Picture result = PictureFiles.read(clean);
    assertThat(result.alpha().samples()).isEqualTo(grey.samples());
    assertThat(result.depth()).isEqualTo(Depth.SIXTEEN_BIT);
    assertThat(result.colour().channels()).isOne();
    assertThat(qwsnm("degrade", clean, "-o", degraded, "-q").succeeds().err())
        .contains("warning", "transparency");
  }

  @Test
  void theSeedSelectsTheNoise() throws IOException {
    qwsnm("degrade", clean, "--sigma", 5, "--seed", 1, "-o", degraded).succeeds();
    qwsnm("degrade", clean, "--sigma", 5, "--seed", 1, "-o", restored).succeeds();
    assertThat(Files.mismatch(degraded, restored)).isEqualTo(-1);
    qwsnm("degrade", clean, "--sigma", 5, "--seed", 2, "-o", restored, "--overwrite").succeeds();
    assertThat(Files.mismatch(degraded, restored)).isPositive();
  }

  @Test
  void compareClipsOnlyWhenAsked() throws IOException {
    qwsnm("degrade", clean, "--sigma", 100, "-o", degraded).succeeds();
    assertThat(compare(clean, degraded, "--json").get("psnr").getAsDouble())
        .isEqualTo(psnr(degraded));
    assertThat(compare(clean, degraded, "--json", "--clip").get("psnr").getAsDouble())
        .isGreaterThan(psnr(degraded) + 1);
    assertThat(
            qwsnm("compare", clean, degraded)
                .out()
                .lines()
                .map(line -> line.replaceAll("\\d", "0")))
        .containsExactly("PSNR         0.00 dB", "SSIM         0.0000", "Volume SSIM  0.0000");
  }

  @Test
  void jsonIsValidForIdenticalImagesAndOddNames() throws IOException {
    Path odd = Files.copy(clean, folder.resolve("=\"a\\b\"\n.png"));
    JsonObject json = compare(clean, odd, "--json");
    assertThat(json.get("version").getAsInt()).isOne();
    assertThat(json.get("b").getAsString()).isEqualTo(odd.toString());
    assertThat(json.get("identical").getAsBoolean()).isTrue();
    assertThat(json.get("psnr").isJsonNull()).isTrue();
  }

  /** The PSNR and volume SSIM that the paper prints for its degraded images, with its own noise. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "set27/26.png | box:9 | 15.55 | 0.8716",
        "set12/plane.png | gaussian:25,1.6 | 21.88 | 0.4406",
        "set27/01.png | motion:20,60 | 17.47 | 0.6858"
      })
  void degradeAndCompareGiveThePapersFigures(String name, String kernel, double psnr, double ssim) {
    Path original = SharedData.file(name);
    qwsnm("degrade", original, "--kernel", kernel, "--sigma", 15, "-o", degraded).succeeds();
    JsonObject json = compare(original, degraded, "--json");
    assertThat(json.get("psnr").getAsDouble()).isCloseTo(psnr, within(0.05));
    assertThat(json.get("volume_ssim").getAsDouble()).isCloseTo(ssim, within(0.003));
  }

  @ParameterizedTest
  @ValueSource(strings = {"denoise", "deblur", "degrade", "compare", "estimate"})
  void helpHasExamples(String command) {
    assertThat(qwsnm(command, "--help").succeeds().out())
        .containsSubsequence("Usage: qwsnm " + command, "Examples:", "qwsnm " + command);
  }

  private static JsonObject compare(Object... arguments) {
    List<Object> words = new ArrayList<>(List.of(arguments));
    words.add(0, "compare");
    String out = qwsnm(words.toArray()).succeeds().out();
    return new GsonBuilder()
        .setStrictness(Strictness.STRICT)
        .create()
        .fromJson(out, JsonObject.class);
  }

  private double psnr(Path file) throws IOException {
    return Quality.psnr(read(clean), read(file));
  }

  private static Image read(Path file) throws IOException {
    return PictureFiles.read(file).colour();
  }

  @Test
  void helpListsTheEverydayOptionsFirstAndTheMethodsLast() {
    assertThat(Run.qwsnm("deblur", "--help").succeeds().out())
        .containsSubsequence(
            "--output",
            "--kernel=",
            "--sigma",
            "Blur:",
            "--light",
            "Hardware:",
            "--threads",
            "The method's parameters",
            "--patch",
            "--mu");
    assertThat(Run.qwsnm("denoise", "--help").succeeds().out()).doesNotContain("Blur:");
  }
}
