package dev.qwsnm.internal.report;

import java.util.Locale;
import java.util.Map;
import org.jsoup.nodes.Element;

/** Small pieces of the page. */
final class Html {
  private Html() {}

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Adds users' text, isolated so that its writing direction cannot reorder its neighbours. */
  static void addText(Element parent, String text) {
    parent.appendElement("bdi").text(text.replaceAll("\\p{Cc}", "\uFFFD"));
  }

  static Element figure(String caption) {
    Element figure = new Element("figure");
    figure.appendElement("figcaption").text(caption);
    return figure;
  }

  /** Draws a small grey picture, whose values run from 0 to 1, as squares. */
  static Element shades(String caption, int columns, float[] values) {
    Element figure = figure(caption).addClass("shades");
    int rows = values.length / columns;
    Element svg =
        figure
            .appendElement("svg")
            .attr("viewBox", "0 0 " + columns + " " + rows)
            .attr("role", "img")
            .attr("aria-label", caption)
            .attr("height", "160")
            .attr("shape-rendering", "crispEdges");
    svg.appendElement("path").attr("d", "M0 0h" + columns + "v" + rows + "H0z");
    for (int i = 0; i < values.length; i++) {
      if (values[i] > 0.005) {
        svg.appendElement("path")
            .attr("d", "M" + i % columns + " " + i / columns + "h1v1h-1z")
            .attr("fill", "#fff")
            .attr("opacity", format("%.2f", values[i]));
      }
    }
    return figure;
  }

  static Element facts(String caption, Map<String, String> facts) {
    Element figure = figure(caption);
    Element list = figure.appendElement("dl");
    facts.forEach(
        (name, value) -> {
          list.appendElement("dt").text(name);
          addText(list.appendElement("dd"), value);
        });
    return figure;
  }
}
