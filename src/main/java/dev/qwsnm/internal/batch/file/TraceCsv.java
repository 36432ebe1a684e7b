package dev.qwsnm.internal.batch.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.qwsnm.Iteration;
import java.io.IOException;
import java.nio.file.Path;

/** Collects the iterations of a run as CSV, with every digit of each number. */
final class TraceCsv {
  private final StringBuilder csv =
      new StringBuilder("iteration,x_change,z_change,residual,beta\n");

  void add(Iteration iteration) {
    csv.append(iteration.index()).append(',').append(iteration.xChange());
    csv.append(',').append(iteration.zChange()).append(',').append(iteration.residual());
    csv.append(',').append(iteration.beta()).append('\n');
  }

  void write(Path file, boolean replace, Streams streams) throws IOException {
    streams.write(file, replace, out -> out.write(csv.toString().getBytes(US_ASCII)));
  }
}
