package dev.qwsnm.internal.batch.file;

import dev.qwsnm.internal.batch.Plan;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What became of one input.
 *
 * @param device what restored it
 * @param findings those of each page
 * @param error a whole message, if it failed
 */
public record Outcome(
    Path input,
    @Nullable Path output,
    Status status,
    double seconds,
    @Nullable String device,
    List<PageFindings> findings,
    List<String> warnings,
    @Nullable String error) {
  /** How it ended. */
  public enum Status {
    RESTORED,
    SKIPPED,
    FAILED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns whether the restoration of some page drew a warning. */
  public boolean isDoubtful() {
    return findings.stream().anyMatch(page -> !page.warnings().isEmpty());
  }

  public static Outcome skipped(Plan.Transfer file) {
    return new Outcome(
        file.input(), file.output(), Status.SKIPPED, 0, null, List.of(), List.of(), null);
  }

  public static Outcome failed(Path input, @Nullable Path output, String error) {
    return new Outcome(input, output, Status.FAILED, 0, null, List.of(), List.of(), error);
  }
}
