package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a front such as the command line needs of the library, beyond the restored samples. */
class FrontsTest {
  private static final Options QUICK = Options.defaults().withPreset(Preset.FAST).withSigma(15);
  private static final Image NOISY = Noise.add(Scenes.image(400, 40, 3), 15, 1);
  private final Restorer restorer = Restorer.open(Backend.CPU, 2);

  @AfterEach
  void close() {
    restorer.close();
  }

  @Test
  void aResultCarriesItsFindings() {
    assertThat(NOISY.findings()).isEmpty();
    assertThat(restorer.denoise(NOISY, QUICK).findings().orElseThrow().sigma())
        .isCloseTo(15, within(1e-9));
    assertThat(restorer.backend()).isEqualTo(Backend.CPU);
  }

  @Test
  void hiddenPixelsKeepTheirValuesAndAffectNoOther() {
    BitSet hidden = new BitSet();
    hidden.set(1000, 1020);
    float[] other = NOISY.samples().clone();
    Arrays.fill(other, 3000, 3060, 40);
    float[] first = restorer.denoise(NOISY.withHiddenPixels(hidden), QUICK).samples();
    float[] second =
        restorer.denoise(Image.wrap(400, 40, 3, other).withHiddenPixels(hidden), QUICK).samples();
    assertThat(Arrays.copyOfRange(second, 3000, 3060)).containsOnly(40);
    System.arraycopy(NOISY.samples(), 3000, second, 3000, 60);
    assertThat(second).isEqualTo(first);
    hidden.set(400 * 40);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NOISY.withHiddenPixels(hidden))
        .withMessageContaining("outside");
  }

  @Test
  void theLastPreviewsOfAllTilesAreTheResult() {
    List<Preview> previews = new ArrayList<>();
    Image result =
        restorer.denoise(
            NOISY,
            QUICK.withTile(16).withWindow(3).withStep(3),
            Monitor.none().onPreview(previews::add));
    int last = previews.get(previews.size() - 1).iteration();
    List<Preview> parts = previews.stream().filter(part -> part.iteration() == last).toList();
    assertThat(parts).hasSizeGreaterThan(1);
    assertThat(parts.stream().mapToInt(part -> part.image().samples().length).sum())
        .isEqualTo(result.samples().length);
    for (Preview part : parts) {
      Image image = part.image();
      assertThat(image.samples())
          .isEqualTo(
              Shots.part(result, part.left(), part.top(), image.width(), image.height()).samples());
    }
  }

  @Test
  void theStagesAreTimed() {
    Map<String, Double> seconds = new HashMap<>();
    restorer.denoise(NOISY, QUICK, Monitor.none().onStages(seconds::putAll));
    assertThat(seconds.get("match")).isPositive();
    assertThat(seconds.get("fourier")).isZero();
  }

  @Test
  void aModelOfNoiseSurvivesItsFields() {
    NoiseLevel sensor = NoiseLevel.ofSensor(2, 100, 3, 4095);
    assertThat(NoiseLevel.of(sensor.toMap()).sigmaAt(77))
        .isCloseTo(sensor.sigmaAt(77), within(1e-9));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NoiseLevel.of(Map.of("version", 1)))
        .withMessageContaining("lacks sigma");
  }
}
