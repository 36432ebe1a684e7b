package dev.qwsnm.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.qwsnm.internal.cpu.NativeLibrary;
import java.util.regex.Pattern;

/** For tests that need the CPU's native library. */
public final class Native {
  /** Finds the description of a backend that runs it. */
  public static final Pattern BACKEND = Pattern.compile("cpu \\((SSE2|AVX2|AVX-512|NEON), ");

  private Native() {}

  /**
   * Skips the test if the build made no library, and fails it if one was made and does not load.
   */
  public static void assumeBuilt() {
    String failure = NativeLibrary.failure().orElse("");
    assumeTrue(
        !failure.startsWith("this jar was built without") && !failure.startsWith("there is no"),
        "the native library is absent: " + failure);
    assertThat(failure).isEmpty();
  }
}
