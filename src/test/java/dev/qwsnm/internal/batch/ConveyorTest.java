package dev.qwsnm.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.qwsnm.Restorer;
import dev.qwsnm.internal.access.Internals;
import dev.qwsnm.internal.backend.Activity;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.io.Extent;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(30)
class ConveyorTest {
  private static final Extent PHOTOGRAPH =
      new Extent(List.of(new Extent.Page(6000, 4000, 3, false)));

  /** A device that is never asked to compute. */
  private static final class Idle implements ComputeBackend {
    @Override
    public String description() {
      return "idle";
    }

    @Override
    public OptionalLong deviceBytes() {
      return OptionalLong.of(1L << 30);
    }

    @Override
    public Workspace open(Shape shape, Progress progress) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void close() {}
  }

  private static void await(CountDownLatch latch) {
    assertThatCode(latch::await).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void theDeviceOpensWhileFilesDecodeOnEveryCore(int files) {
    CountDownLatch firstDecodes = new CountDownLatch(1);
    CountDownLatch opened = new CountDownLatch(1);
    CountDownLatch allDecode = new CountDownLatch(files);
    Workforce gpu =
        (count, warnings) -> {
          await(firstDecodes);
          opened.countDown();
          return List.of(new Worker(0, Internals.ACCESS.restorerOn(new Idle())));
        };
    try (Conveyor conveyor = new Conveyor(gpu, files, 12, new Heap(64L << 30), warning -> {})) {
      conveyor.run(
          (index, passage) -> {
            assertThatCode(() -> passage.admit(Path.of("a.png"), PHOTOGRAPH))
                .doesNotThrowAnyException();
            firstDecodes.countDown();
            await(opened);
            allDecode.countDown();
            await(allDecode);
            assertThat(passage.restore(Restorer::description)).isEqualTo("idle");
          });
      assertThat(conveyor.load().orElseThrow().share()).isZero();
    }
  }

  @Test
  void idleTimeIsLaidToWhatTheFilesAreDoing() throws InterruptedException {
    LoadMeter meter = new LoadMeter();
    Activity stream = meter.stream(0);
    meter.count(LoadMeter.Step.ENCODING, 1);
    Thread.sleep(5);
    stream.changed(true);
    Thread.sleep(5);
    stream.changed(false);
    DeviceLoad load = meter.load().orElseThrow();
    assertThat(load.share()).isStrictlyBetween(0.0, 1.0);
    assertThat(load.describe()).endsWith("waited most for encoding");
    assertThat(new LoadMeter().load()).isEmpty();
  }
}
