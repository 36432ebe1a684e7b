package dev.qwsnm.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.backend.BackendContract;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.cpu.loops.ScalarLoops;
import org.junit.jupiter.api.Test;

class ScalarBackendTest extends BackendContract {
  @Override
  protected ComputeBackend create() {
    return new CpuBackend(1, new ScalarLoops());
  }

  @Test
  void runsOnTheScalarKernels() {
    assertThat(backend().description()).isEqualTo("cpu (scalar, 1 thread)");
  }
}
