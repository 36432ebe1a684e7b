package dev.qwsnm.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.backend.BackendContract;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.cuda.driver.Installation;
import dev.qwsnm.testing.OnDevice;
import dev.qwsnm.testing.StandIn;
import org.junit.jupiter.api.Test;

@OnDevice
class CudaBackendTest extends BackendContract {
  @Override
  protected ComputeBackend create() {
    return new CudaBackend(Installation.probe().usable().get(0), 1);
  }

  @Test
  void saysWhetherItRunsOnTheStandIn() {
    assertThat(backend().description()).startsWith("cuda (device ");
    assertThat(backend().description().contains("stand-in")).isEqualTo(StandIn.isChosen());
  }
}
