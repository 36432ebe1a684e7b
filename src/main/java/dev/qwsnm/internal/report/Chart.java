package dev.qwsnm.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jsoup.nodes.Element;

/**
 * Curves over the iterations or another even axis, as SVG. A value that the axis cannot show is
 * left out.
 */
final class Chart {
  private static final int WIDTH = 360;
  private static final int HEIGHT = 190;
  private static final int LEFT = 46;
  private static final int INSET = 12;
  private static final int BOTTOM = HEIGHT - 34;
  private static final int MOST_TICKS = 6;

  /** On the 0–255 scale, a smaller change is rounding. */
  private static final double LEAST_LOGARITHMIC = 1e-4;

  /**
   * The horizontal axis.
   *
   * @param every how many points lie between its labels; 0 to suit their number
   */
  record Axis(String name, double first, double step, int every) {
    static final Axis ITERATIONS = new Axis("iteration", 1, 1, 0);

    String at(int index) {
      return plain(first + step * (index - 1));
    }
  }

  private final Axis axis;
  private final boolean logarithmic;
  private final int iterations;
  private final double step;
  private final double low;
  private final double high;

  private Chart(Map<String, double[]> curves, boolean logarithmic, Axis axis) {
    this.axis = axis;
    this.logarithmic = logarithmic;
    iterations = curves.values().stream().mapToInt(curve -> curve.length).max().orElse(0);
    DoubleSummaryStatistics range =
        curves.values().stream()
            .flatMapToDouble(DoubleStream::of)
            .map(this::onAxis)
            .filter(Double::isFinite)
            .summaryStatistics();
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double most = range.getCount() == 0 ? 0 : range.getMax();
    step = roundStep(Math.max(logarithmic ? 1 : 0.01, (most - least) / (MOST_TICKS - 2)));
    low = step * Math.floor(least / step);
    high = Math.max(low + step, step * Math.ceil(most / step));
  }

  static Element of(String caption, Map<String, double[]> curves, boolean logarithmic, Axis axis) {
    Chart chart = new Chart(curves, logarithmic, axis);
    Element figure = Html.figure(caption).addClass("chart");
    Element svg =
        figure
            .appendElement("svg")
            .attr("viewBox", "0 0 " + WIDTH + " " + HEIGHT)
            .attr("role", "img")
            .attr("aria-label", caption);
    chart.drawAxes(svg);
    Element legend = figure.appendElement("p").addClass("legend");
    curves.forEach(
        (name, values) -> {
          String style = "curve" + legend.childrenSize();
          chart.drawCurve(svg.appendElement("g").addClass(style), name, values);
          legend.appendElement("span").addClass(style).text(name);
        });
    return figure;
  }

  /** Returns the next of 1, 2 and 5 times a power of ten. */
  private static double roundStep(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return DoubleStream.of(1, 2, 5)
        .map(digit -> digit * power)
        .filter(s -> s >= least)
        .findFirst()
        .orElse(10 * power);
  }

  private void drawAxes(Element svg) {
    for (int tick = 0; tick <= Math.round((high - low) / step); tick++) {
      double level = low + tick * step;
      svg.appendElement("path")
          .addClass("grid")
          .attr("d", Html.format("M%d %.1fH%d", LEFT, y(level), WIDTH - INSET));
      label(svg, LEFT - 6, y(level) + 4, "end", plain(logarithmic ? Math.pow(10, level) : level));
    }
    int every = axis.every > 0 ? axis.every : (int) roundStep(Math.max(1, iterations / 10.0));
    for (int index = axis.every > 0 ? 1 : every; index <= iterations; index += every) {
      label(svg, x(index), BOTTOM + 15, "middle", axis.at(index));
    }
    label(svg, (LEFT + WIDTH - INSET) / 2.0, HEIGHT - 4, "middle", axis.name);
  }

  private void drawCurve(Element group, String name, double[] values) {
    Element line = group.appendElement("polyline");
    List<String> points = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(onAxis(values[i]))) {
        String x = Html.format("%.1f", x(i + 1));
        String y = Html.format("%.1f", y(onAxis(values[i])));
        points.add(x + "," + y);
        group
            .appendElement("circle")
            .attr("cx", x)
            .attr("cy", y)
            .attr("r", "2.5")
            .appendElement("title")
            .text(name + " at " + axis.name + " " + axis.at(i + 1) + ": " + plain(values[i]));
      }
    }
    line.attr("points", String.join(" ", points));
  }

  private static void label(Element svg, double x, double y, String anchor, String text) {
    svg.appendElement("text")
        .attr("x", Html.format("%.1f", x))
        .attr("y", Html.format("%.1f", y))
        .attr("text-anchor", anchor)
        .text(text);
  }

  private static String plain(double value) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 4 ? rounded.toString() : rounded.toPlainString();
  }

  private double onAxis(double value) {
    if (!logarithmic) {
      return value;
    }
    return value < LEAST_LOGARITHMIC ? Double.NaN : Math.log10(value);
  }

  private double x(int iteration) {
    return LEFT + (WIDTH - INSET - LEFT) * (iteration - 0.5) / iterations;
  }

  private double y(double level) {
    return BOTTOM - (BOTTOM - INSET) * (level - low) / (high - low);
  }
}
