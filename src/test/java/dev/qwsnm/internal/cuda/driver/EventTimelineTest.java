package dev.qwsnm.internal.cuda.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Options;
import dev.qwsnm.Preset;
import dev.qwsnm.Restorers;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.cuda.Task;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.timing.Stage;
import dev.qwsnm.internal.timing.TimedBackend;
import dev.qwsnm.testing.OnDevice;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

@OnDevice
class EventTimelineTest {
  @Test
  void timesTheStagesThatRanAndNoOthers() {
    try (ComputeBackend backend = Hardware.CUDA.open(OptionalInt.empty(), 1);
        TimedBackend timed = new TimedBackend(backend)) {
      Restorers.on(timed)
          .denoise(Task.TINY, Options.defaults().withSigma(15).withPreset(Preset.FAST));
      Map<Stage, Double> stages = timed.seconds();
      assertThat(List.of(Stage.MATCH, Stage.SHRINK, Stage.GUIDE))
          .allMatch(stage -> stages.get(stage) > 0);
      assertThat(stages.get(Stage.FOURIER)).isZero();
    }
  }
}
