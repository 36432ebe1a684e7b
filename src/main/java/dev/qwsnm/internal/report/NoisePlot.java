package dev.qwsnm.internal.report;

import dev.qwsnm.NoiseLevel;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** The model of the noise: its level against brightness, or over the frame. */
final class NoisePlot {
  private static final int POINTS = 17;

  private NoisePlot() {}

  /** Takes the picture's range of brightness, on the scale where white is 255. */
  static Element of(NoiseLevel noise, double darkest, double brightest) {
    if (noise.toMap().get("map") instanceof Map<?, ?> map
        && map.get("columns") instanceof Integer columns
        && map.get("factors") instanceof List<?> factors) {
      return ofPlaces(factors.stream().map(Double.class::cast).toList(), columns, noise.sigma());
    }
    double step = (brightest - darkest) / (POINTS - 1);
    double[] levels =
        IntStream.range(0, POINTS).mapToDouble(i -> noise.sigmaAt(darkest + i * step)).toArray();
    return Chart.of(
        "Noise by brightness, of 255",
        Map.of("sigma", levels),
        false,
        new Chart.Axis("brightness", darkest, step, 4));
  }

  private static Element ofPlaces(List<Double> factors, int columns, double sigma) {
    DoubleSummaryStatistics range =
        factors.stream().mapToDouble(factor -> factor).summaryStatistics();
    String caption =
        Html.format(
            "Noise across the frame, from %.3g (dark) to %.3g (light)",
            sigma * range.getMin(), sigma * range.getMax());
    float[] shades = new float[factors.size()];
    for (int i = 0; i < shades.length; i++) {
      shades[i] = (float) (factors.get(i) / range.getMax());
    }
    return Html.shades(caption, columns, shades);
  }
}
