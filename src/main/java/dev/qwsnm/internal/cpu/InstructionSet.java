package dev.qwsnm.internal.cpu;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One of the library's builds of the stages.
 *
 * @param build its number there, from the baseline up
 */
public record InstructionSet(int build, String name) {
  /** Returns those that this processor can run, with the fastest last. It loads the library. */
  public static List<InstructionSet> usable() {
    Optional<String> failure = NativeLibrary.failure();
    if (failure.isPresent()) {
      throw new IllegalStateException(failure.get());
    }
    List<String> names =
        System.getProperty("os.arch").equals("aarch64")
            ? List.of("NEON")
            : List.of("SSE2", "AVX2", "AVX-512");
    return IntStream.range(0, NativeCalls.usableBuilds())
        .mapToObj(build -> new InstructionSet(build, names.get(build)))
        .toList();
  }

  static InstructionSet fastest() {
    List<InstructionSet> all = usable();
    return all.get(all.size() - 1);
  }
}
