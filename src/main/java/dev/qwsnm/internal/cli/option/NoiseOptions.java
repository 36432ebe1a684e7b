package dev.qwsnm.internal.cli.option;

import dev.qwsnm.NoiseLevel;
import dev.qwsnm.Options;
import dev.qwsnm.internal.batch.file.Counts;
import dev.qwsnm.internal.cli.result.NoiseFile;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.FileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the user knows of the noise, beyond --sigma. */
public final class NoiseOptions {
  @Option(
      names = "--sigma-counts",
      paramLabel = "N",
      description = "As --sigma, but in the file's own counts: up to 65535, say, or its floats.")
  private @Nullable Double sigmaCounts;

  @Option(
      names = "--noise",
      paramLabel = "FILE.json",
      description = "A model that 'qwsnm estimate --save-noise' wrote, to treat a series alike.")
  private @Nullable Path model;

  @Option(
      names = "--gain",
      paramLabel = "G",
      description = "The sensor's counts for one photon, in the file's own units.")
  private @Nullable Double gain;

  @Option(
      names = "--offset",
      paramLabel = "B",
      description = "With --gain: the count without light. Default: 0.")
  private @Nullable Double offset;

  @Option(
      names = "--read-noise",
      paramLabel = "R",
      description = "With --gain: the deviation without light, in counts. Default: 0.")
  private @Nullable Double readNoise;

  @Option(
      names = "--keep-impulses",
      description = "Take no sample for a hot pixel or for salt-and-pepper noise.")
  private boolean keepImpulses;

  public boolean givesNoise() {
    return sigmaCounts != null || model != null || gain != null;
  }

  /** Checks the options, and returns those for a page, whose depth says what a count is. */
  public Function<Picture, Options> applyTo(Options options, boolean hasSigma)
      throws FileException {
    if (Stream.of(hasSigma, sigmaCounts != null, model != null, gain != null)
            .filter(given -> given)
            .count()
        > 1) {
      throw new IllegalArgumentException(
          "--sigma, --sigma-counts, --noise and --gain each describe the noise; give one of them");
    }
    if (gain == null && (offset != null || readNoise != null)) {
      throw new IllegalArgumentException(
          "--offset and --read-noise describe a sensor; add its --gain");
    }
    Options chosen = options.withImpulseRemoval(!keepImpulses);
    if (sigmaCounts != null) {
      return inCounts(chosen, sigmaCounts);
    }
    if (gain == null) {
      Options same = model == null ? chosen : chosen.withNoise(NoiseFile.read(model));
      return page -> same;
    }
    double counts = gain;
    DoubleFunction<Options> atWhite =
        white ->
            chosen.withNoise(
                NoiseLevel.ofSensor(
                    counts,
                    Objects.requireNonNullElse(offset, 0.0),
                    Objects.requireNonNullElse(readNoise, 0.0),
                    white));
    Options inUnits = atWhite.apply(1);
    return page -> page.depth().white() == 1 ? inUnits : atWhite.apply(page.depth().white());
  }

  private static Function<Picture, Options> inCounts(Options options, double level) {
    if (!(level >= 0 && level <= Float.MAX_VALUE)) {
      throw new IllegalArgumentException(
          "--sigma-counts must be a number from 0 up, in the file's own counts, not " + level);
    }
    return page -> options.withSigma(new Counts(page.depth()).toSigma(level));
  }
}
