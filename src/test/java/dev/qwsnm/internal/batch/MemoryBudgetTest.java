package dev.qwsnm.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.run.TileBudget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(30)
class MemoryBudgetTest {
  private static final Path NAME = Path.of("a.png");

  @ParameterizedTest
  @CsvSource({
    "64000, 1, 24, false, 2",
    "64000, 2, 24, false, 4",
    "64000, 1, 100, false, 1",
    "64000, 2, 100, false, 2",
    "1000, 2, 24, false, 1",
    "16000, 2, 24, true, 21",
    "1000, 2, 24, true, 1"
  })
  void theHeapAndAFixedAmountBoundTheFilesInFlight(
      long heapMegabytes, int workers, int megapixels, boolean starving, int expected)
      throws IOException {
    MemoryBudget budget = new MemoryBudget(new Heap(heapMegabytes << 20));
    budget.serve(workers, () -> starving);
    Extent extent = extent(megapixels);
    int admitted = 0;
    for (; budget.hasRoomFor(extent.sampleBytes()); admitted++) {
      budget.newShare().take(NAME, extent);
    }
    assertThat(admitted).isEqualTo(expected);
  }

  @Test
  void aFileWaitsUntilAnotherIsWritten() throws Exception {
    MemoryBudget budget = new MemoryBudget(new Heap(64L << 30));
    MemoryBudget.Share first = budget.newShare();
    first.take(NAME, extent(100));
    FutureTask<Boolean> second =
        new FutureTask<>(
            () -> {
              budget.newShare().take(NAME, extent(100));
              return true;
            });
    Thread thread = new Thread(second);
    thread.start();
    while (thread.getState() != Thread.State.WAITING) {
      assertThat(second).isNotDone();
      Thread.sleep(1);
    }
    first.close();
    assertThat(second.get()).isTrue();
  }

  @Test
  void theHeapThatARefusalProposesIsEnough() throws IOException {
    Extent extent = extent(24);
    String message =
        catchThrowable(() -> new Heap(256 << 20).checkRoomToRestore(NAME, extent)).getMessage();
    assertThat(message)
        .containsPattern("a.png: its 24000x1000 pixels need \\d+ MB")
        .contains("256 MB");
    long proposed = Long.parseLong(message.replaceAll(".*-Xmx(\\d+)m", "$1")) << 20;
    assertThat(proposed).isGreaterThan(2 * extent.sampleBytes() + TileBudget.LEAST_BYTES);
    new Heap(proposed).checkRoomToRestore(NAME, extent);
  }

  private static Extent extent(int megapixels) {
    return new Extent(List.of(new Extent.Page(1000L * megapixels, 1000, 3, false)));
  }
}
