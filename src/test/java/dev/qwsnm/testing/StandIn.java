package dev.qwsnm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Steers the host stand-in for the CUDA libraries in this JVM. See native/stand-in/README.md. */
public final class StandIn {
  public static final Path FOLDER = Path.of("target/cuda-stand-in").toAbsolutePath();
  public static final String DRIVER = "libcuda.so.1";
  public static final String BLAS = "libcublas.so.11";
  public static final String FFT = "libcufft.so.10";
  public static final String NOT_BUILT =
      "the CUDA stand-in is not built; it needs nvcc, g++ and make on Linux x86-64";

  private static final List<String> LIBRARIES = List.of(DRIVER, BLAS, FFT, "libcontrol.so");

  private StandIn() {}

  /** Returns false under {@code -Dqwsnm.gpu=real}. */
  public static boolean isChosen() {
    String choice = System.getProperty("qwsnm.gpu", "stand-in");
    assertThat(choice).as("qwsnm.gpu").isIn("stand-in", "real");
    return choice.equals("stand-in");
  }

  public static boolean isBuilt() {
    return LIBRARIES.stream().map(FOLDER::resolve).allMatch(Files::exists);
  }

  /** Once they are loaded, JCuda gets these for their names, even beside a real driver. */
  static void load() {
    LIBRARIES.forEach(name -> System.load(FOLDER.resolve(name).toString()));
  }

  /** Has the effect of the variable QWSNM_STAND_IN_name. */
  public static native void set(String name, String value);

  /** Restores the default settings, drops every context, and clears the report. */
  static native void reset();

  public static StandInReport report() {
    return StandInReport.parse(reportText());
  }

  /** Returns the report, and starts a new one. */
  public static StandInReport takeReport() {
    StandInReport report = report();
    clearReport();
    return report;
  }

  private static native String reportText();

  private static native void clearReport();
}
