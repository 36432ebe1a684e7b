package dev.qwsnm.benchmarks;

import dev.qwsnm.Findings;
import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.KernelShape;
import dev.qwsnm.Monitor;
import dev.qwsnm.Options;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.cli.option.KernelSpec;
import dev.qwsnm.internal.quality.Quality;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A result with what its restorer found. */
record Restored(Image image, Findings findings) {
  /** Deblurs with a kernel as the command line spells it. */
  static Restored deblurred(Restorer restorer, Image blurred, String kernel, Options options)
      throws IOException {
    Optional<KernelShape> shape = KernelSpec.toFit(kernel);
    if (shape.isPresent()) {
      return of(monitor -> restorer.deblur(blurred, shape.get(), options, monitor));
    }
    Kernel given = KernelSpec.parse(kernel);
    return of(monitor -> restorer.deblur(blurred, given, options, monitor));
  }

  static Restored of(Function<Monitor, Image> restoration) {
    List<Findings> found = new ArrayList<>();
    Image image = restoration.apply(Monitor.none().onFindings(found::add));
    return new Restored(image, found.get(0));
  }

  double psnr(Image truth) {
    return Quality.psnr(Quality.clip(image), truth);
  }
}
