package dev.qwsnm.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.qwsnm.Backend;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.io.Extent;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(30)
class ConveyorTest {
  private static final Extent PHOTOGRAPH =
      new Extent(List.of(new Extent.Page(6000, 4000, 3, false)));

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
          return List.of(new Worker(0, true, Restorer.open(Backend.REFERENCE, 1)));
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
            Backend lent = passage.restore((restorer, deviceWork) -> restorer.backend());
            assertThat(lent).isEqualTo(Backend.REFERENCE);
          });
      assertThat(conveyor.load().orElseThrow().share()).isZero();
    }
  }

  @Test
  void idleTimeIsLaidToWhatTheFilesAreDoing() throws InterruptedException {
    LoadMeter meter = new LoadMeter();
    meter.opened(0);
    meter.count(LoadMeter.Step.ENCODING, 1);
    Thread.sleep(5);
    meter.deviceWorks(0, true);
    Thread.sleep(5);
    meter.deviceWorks(0, false);
    DeviceLoad load = meter.load().orElseThrow();
    assertThat(load.share()).isStrictlyBetween(0.0, 1.0);
    assertThat(load.describe()).endsWith("waited most for encoding");
    assertThat(new LoadMeter().load()).isEmpty();
  }
}
