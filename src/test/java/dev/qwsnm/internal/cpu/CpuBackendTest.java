package dev.qwsnm.internal.cpu;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.qwsnm.internal.backend.BackendContract;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.testing.Native;
import java.util.List;
import org.junit.jupiter.api.Nested;

/** The contract at each vector width that this processor runs. */
class CpuBackendTest {
  private static ComputeBackend open(int build, int threads) {
    Native.assumeBuilt();
    List<InstructionSet> usable = InstructionSet.usable();
    assumeTrue(build < usable.size(), "this processor lacks the instructions");
    return new CpuBackend(threads, usable.get(build));
  }

  @Nested
  class Baseline extends BackendContract {
    @Override
    protected ComputeBackend create() {
      return open(0, 1);
    }
  }

  @Nested
  class Avx2 extends BackendContract {
    @Override
    protected ComputeBackend create() {
      return open(1, 3);
    }
  }

  @Nested
  class Avx512 extends BackendContract {
    @Override
    protected ComputeBackend create() {
      return open(2, 2);
    }
  }
}
