package dev.qwsnm.benchmarks;

import dev.qwsnm.Boundary;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.cli.option.KernelSpec;
import dev.qwsnm.internal.quality.Damage;
import dev.qwsnm.internal.quality.Noise;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A degradation as the paper makes it: periodic blur, then noise that is not clipped or rounded.
 *
 * @param name "denoise", a kernel as the command line spells it, "missing:SHARE" or "scale:N"
 */
record Task(String name, double sigma) {
  static final List<Task> DENOISING =
      Stream.of(15, 25, 35, 45).map(sigma -> new Task("denoise", sigma)).toList();
  static final List<Task> DEBLURRING =
      Stream.of("box:9", "gaussian:25,1.6", "motion:20,60").map(k -> new Task(k, 15)).toList();

  Optional<Kernel> kernel() {
    try {
      return name.matches("denoise|(missing|scale):.*")
          ? Optional.empty()
          : Optional.of(KernelSpec.parse(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Damage damage() {
    return new Damage(
        kernel().orElse(null), (int) number("scale:", 1), sigma, number("missing:", 0));
  }

  private double number(String prefix, double otherwise) {
    return name.startsWith(prefix)
        ? Double.parseDouble(name.substring(prefix.length()))
        : otherwise;
  }

  Image degrade(Restorer restorer, Image clean, long seed) {
    return Noise.add(kernel().map(k -> restorer.blur(clean, k)).orElse(clean), sigma, seed);
  }

  Image restore(Restorer restorer, Image degraded, Options options) {
    Options known = options.withSigma(sigma).withBoundary(Boundary.PERIODIC);
    return kernel()
        .map(k -> restorer.deblur(degraded, k, known))
        .orElseGet(() -> restorer.denoise(degraded, known));
  }
}
