package dev.qwsnm.internal.report;

import dev.qwsnm.Findings;
import dev.qwsnm.Image;
import dev.qwsnm.Iteration;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.kernel.KernelWriter;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** One picture's part of the page. It is made at once, so that the samples can go. */
public final class Card {
  /** The most pixels that a card shows. */
  public enum Size {
    ALONE(1600, 1200),
    IN_GALLERY(384, 256);

    private final int width;
    private final int height;

    Size(int width, int height) {
      this.width = width;
      this.height = height;
    }
  }

  private static final int LARGEST_DRAWN = 128 * 128;

  private final Element section = new Element("section");

  /** Takes what the caller knows of the run as facts, by name. */
  public Card(
      String name,
      Picture input,
      Image output,
      Recording recording,
      Findings found,
      Map<String, String> facts,
      Size size)
      throws IOException {
    Html.addText(section.appendElement("h2"), name);
    section.appendChild(Viewer.of(Previews.of(input, output, size.width, size.height), output));
    Element figures = section.appendElement("div").addClass("figures");
    figures.appendChild(
        Html.facts("Result", withMeasures(facts, input.colour(), output, recording.truth()))
            .addClass("result"));
    found
        .kernel()
        .filter(kernel -> kernel.width() * kernel.height() <= LARGEST_DRAWN)
        .ifPresent(
            kernel ->
                figures.appendChild(
                    Html.shades(
                        "Kernel, " + kernel.width() + "×" + kernel.height(),
                        kernel.width(),
                        KernelWriter.toImage(kernel).samples())));
    Brightness range = Brightness.of(Images.raster(output), Workers.ALONE);
    if (found.noise().sigma() > 0 && Double.isFinite(range.white())) {
      figures.appendChild(NoisePlot.of(found.noise(), 255 * range.lowest(), 255 * range.highest()));
    }
    if (!recording.stages().isEmpty()) {
      figures.appendChild(stages(recording.stages()));
      addCurves(figures, recording);
    }
  }

  Element section() {
    return section;
  }

  private static Map<String, String> withMeasures(
      Map<String, String> facts, Image input, Image output, @Nullable Truth truth) {
    Map<String, String> all = new LinkedHashMap<>(facts);
    all.put("Size", input.width() + "×" + input.height() + (input.channels() == 1 ? ", grey" : ""));
    double change = 255 * Math.pow(10, -Quality.psnr(input, output) / 20);
    all.put("Removed", Html.format("%.2f of 255, RMS", change));
    if (truth != null) {
      all.put("PSNR before", decibels(truth.psnr(input)));
      all.put("PSNR after", decibels(truth.psnr(output)));
    }
    return all;
  }

  private static String decibels(double psnr) {
    return Double.isInfinite(psnr) ? "identical" : Html.format("%.2f dB", psnr);
  }

  private static Element stages(Map<String, Double> seconds) {
    Element figure = Html.figure("Time per stage");
    Element table = figure.appendElement("table").addClass("stages");
    double total = seconds.values().stream().mapToDouble(Double::doubleValue).sum();
    seconds.forEach(
        (stage, time) -> {
          if (time > 0) {
            Element row = table.appendElement("tr");
            row.appendElement("th").text(stage);
            row.appendElement("td").text(Html.format("%.3f s", time));
            row.appendElement("td")
                .appendElement("div")
                .attr("style", Html.format("width:%.1f%%", 100 * time / total));
          }
        });
    return figure;
  }

  private static void addCurves(Element figures, Recording recording) {
    Map<String, double[]> changes = new LinkedHashMap<>();
    changes.put("change of X", recording.curve(Iteration::xChange));
    changes.put("change of Z", recording.curve(Iteration::zChange));
    changes.put("residual", recording.curve(Iteration::residual));
    figures.appendChild(Chart.of("Convergence, RMS of 255", changes, true, Chart.Axis.ITERATIONS));
    if (recording.truth() != null) {
      figures.appendChild(
          Chart.of(
              "PSNR per iteration, dB",
              Map.of("PSNR", recording.psnrCurve()),
              false,
              Chart.Axis.ITERATIONS));
    }
  }
}
