package dev.qwsnm.internal.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.plain.PlainBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CpuChoiceTest {
  private final List<String> warnings = new ArrayList<>();

  @Test
  void fallsBackOnPlainJavaAndSaysWhyOnce() {
    CpuChoice choice = new CpuChoice(() -> Optional.of("the cause; the cure"), warnings::add);
    for (int i = 0; i < 2; i++) {
      try (ComputeBackend backend = choice.open(true, 1)) {
        assertThat(backend).isInstanceOf(PlainBackend.class);
        assertThat(Hardware.of(backend)).isEqualTo(Hardware.CPU);
      }
    }
    assertThat(warnings)
        .containsExactly("running many times slower, on plain Java: the cause; the cure");
  }

  @Test
  void plainJavaByChoiceNeitherLoadsNorWarns() {
    CpuChoice choice = new CpuChoice(() -> fail("the library was loaded"), warnings::add);
    try (ComputeBackend backend = choice.open(false, 1)) {
      assertThat(backend).isInstanceOf(PlainBackend.class);
    }
    assertThat(warnings).isEmpty();
  }
}
