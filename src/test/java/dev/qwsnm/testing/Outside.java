package dev.qwsnm.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Programs that read and write pictures independently of us: Debian's python3-tifffile and
 * gdal-bin.
 */
public final class Outside {
  private static final String PYTHON = "/usr/bin/python3";

  private Outside() {}

  public static void assumePresent() throws IOException {
    assumeTrue(
        Files.isExecutable(Path.of(PYTHON))
            && Files.exists(Path.of("/usr/lib/python3/dist-packages/tifffile"))
            && Files.isExecutable(Path.of("/usr/bin/gdal_translate")),
        "the outside readers are absent; install python3-tifffile and gdal-bin");
  }

  /**
   * Runs Python in a folder, with np, tf and a smooth noisy {@code field(shape)} around 0. A failed
   * assert fails the test.
   */
  public static void python(Path folder, String script) throws IOException {
    run(
        folder,
        PYTHON,
        "-W",
        "error",
        "-c",
        """
        import numpy as np, tifffile as tf, warnings, logging
        class Loud(logging.Handler):
            def emit(self, record): raise SystemExit(record.getMessage())
        logging.getLogger("tifffile").addHandler(Loud())
        def field(*shape): return np.random.default_rng(1).normal(0, 1, shape)
        """
            + script);
  }

  public static String run(Path folder, String... command) throws IOException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.onExit().join().exitValue()).as(said).isZero();
    return said;
  }
}
