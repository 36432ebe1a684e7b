package dev.qwsnm.internal.batch.file;

import dev.qwsnm.Findings;
import dev.qwsnm.Kernel;
import dev.qwsnm.Light;
import dev.qwsnm.NoiseLevel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was found in one page, in words.
 *
 * @param estimate the noise, if it was estimated
 * @param shared whether that is the model of the page's stack
 */
public record PageFindings(
    Findings found, @Nullable NoiseLevel estimate, boolean shared, Counts counts) {
  /**
   * Gives four digits rather than fixed decimals, since float data may have a sigma of any size.
   */
  static String digits(double value) {
    return rounded(value, 4);
  }

  private static String rounded(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  public static String spelling(Light light) {
    return light.name().toLowerCase(Locale.ROOT);
  }

  /** A restorer does not know the doubts about a model that it is given. */
  List<String> warnings() {
    List<String> doubts = estimate != null ? estimate.warnings() : List.of();
    return Stream.concat(doubts.stream(), found.warnings().stream()).distinct().toList();
  }

  /** Returns the line for stderr, unless there is nothing to say. */
  Optional<String> line() {
    List<String> parts = new ArrayList<>();
    if (estimate != null) {
      parts.add("estimated sigma " + level(estimate));
    }
    found
        .kernel()
        .ifPresent(
            kernel -> {
              parts.add("kernel " + describe(kernel));
              parts.add(spelling(found.light()) + " light");
              parts.add(percent() + " of samples set aside");
            });
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", parts));
  }

  /** Returns the rows for the report. */
  public Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    if (estimate != null) {
      facts.put("Estimated sigma", level(estimate));
    }
    found
        .kernel()
        .ifPresent(
            kernel -> {
              facts.put("Kernel", describe(kernel));
              facts.put("Light", spelling(found.light()));
              facts.put("Samples set aside", percent());
            });
    if (!warnings().isEmpty()) {
      facts.put("Warning", String.join(". ", warnings()));
    }
    return facts;
  }

  private String level(NoiseLevel noise) {
    String level =
        found.kernel().isEmpty() || found.sigma() == noise.sigma()
            ? counts.describe(noise.sigma(), noise.toString())
            : counts.describe(found.sigma(), "noise, and what the kernel does not explain");
    return shared ? level + ", shared in the stack" : level;
  }

  private String describe(Kernel kernel) {
    if (found.fit().isEmpty()) {
      return kernel.toString();
    }
    String size = kernel.width() + "x" + kernel.height();
    return kernel
        + (kernel.toString().contains(size) ? "" : " (" + size + ")")
        + ", fit "
        + Math.round(100 * found.fit().getAsDouble())
        + "%";
  }

  private String percent() {
    return rounded(100 * found.setAside(), 2) + "%";
  }
}
