package dev.qwsnm.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qwsnm.internal.backend.Groups;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.OutOfSystemMemory;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Search;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Shrinkage;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.testing.Native;
import dev.qwsnm.testing.Scenes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Memory off the heap is counted and freed, and no mistake of a caller reaches native code. */
class MemoryTest {
  private static final Shape SHAPE = new Shape(40, 30, 3);
  private static final Search SEARCH = new Search(3, 12, 5, 3, 0, 1);
  private static final Shrinkage RULE = new Shrinkage(Layout.PER_CHANNEL, 1, 5, 0.1, null, false);

  @BeforeEach
  void needsTheLibrary() {
    Native.assumeBuilt();
  }

  private static void restore(Processor cpu) {
    try (Workspace work = new CpuWorkspace(SHAPE, cpu, Progress.IGNORED)) {
      Buffer image = work.upload(Scenes.pattern(SHAPE));
      work.shrink(image, image, work.match(image, SEARCH), RULE);
      work.fourier(new Psf(2, 1, new double[][] {{0.5, 0.5}})).convolve(image, image);
    }
  }

  @Test
  void reusesItsMemoryAndFreesAllOfIt() {
    Processor cpu = new Processor(InstructionSet.fastest(), 1);
    restore(cpu);
    restore(cpu);
    long held = cpu.pool().heldBytes();
    assertThat(held).isGreaterThan(Float.BYTES * SHAPE.samples());
    for (int i = 0; i < 5; i++) {
      restore(cpu);
    }
    assertThat(cpu.pool().heldBytes()).isEqualTo(held);
    cpu.close();
    assertThat(cpu.pool().heldBytes()).isZero();
  }

  @Test
  void saysWhatToDoWhenTheSystemRefuses() {
    try (MemoryPool pool = new MemoryPool()) {
      assertThatThrownBy(() -> pool.take(1L << 55))
          .isInstanceOf(OutOfSystemMemory.class)
          .hasMessageContaining("--tile");
      assertThat(pool.heldBytes()).isZero();
    }
  }

  @Test
  void refusesWhatDoesNotFit() {
    try (CpuBackend backend = new CpuBackend(2);
        Workspace work = backend.open(SHAPE, Progress.IGNORED);
        Workspace half = work.half()) {
      Buffer image = work.allocate();
      Buffer small = half.allocate();
      Groups groups = work.match(image, SEARCH);
      assertThatIndexOutOfBoundsException().isThrownBy(() -> work.multiply(small, image, image));
      assertThatIndexOutOfBoundsException().isThrownBy(() -> work.download(small));
      assertThatIndexOutOfBoundsException()
          .isThrownBy(() -> work.markOutside(image, new Region(30, 0, 11, 30)));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> half.shrink(small, small, groups, RULE));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> work.match(image, SEARCH.withGroup(37)));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> backend.open(new Shape(1 << 16, 1 << 15, 3), Progress.IGNORED));
    }
  }

  @Test
  void refusesWhatWasGivenBack() {
    CpuBackend backend = new CpuBackend(1);
    Workspace work = backend.open(SHAPE, Progress.IGNORED);
    Buffer image = work.allocate();
    Groups groups = work.match(image, SEARCH);
    groups.close();
    assertThatIllegalStateException().isThrownBy(() -> work.shrink(image, image, groups, RULE));
    backend.close();
    assertThatIllegalStateException().isThrownBy(() -> work.dot(image, image));
  }
}
