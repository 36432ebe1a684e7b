package dev.qwsnm.standin;

import static dev.qwsnm.standin.Session.arguments;
import static dev.qwsnm.standin.Session.direct;
import static dev.qwsnm.standin.Session.ok;
import static dev.qwsnm.standin.Session.refused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.standin.Session.Memory;
import dev.qwsnm.testing.OnStandIn;
import dev.qwsnm.testing.StandIn;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the stand-in catches while a kernel runs. */
@OnStandIn
class KernelChecksTest {
  private Session session;

  @BeforeEach
  void open() {
    session = new Session(0);
  }

  @AfterEach
  void close() {
    session.close();
  }

  /** There are 101 words of global memory, and as many of dynamic shared memory. */
  @ParameterizedTest(name = "{0}({3})")
  @CsvSource({
    // kernel, threads, a right argument, a wrong one, the error, its reason
    "writeAt, 1, 100, 101, ILLEGAL_ADDRESS, beside an allocation",
    "writeAt, 1, 0, -1, ILLEGAL_ADDRESS, beside an allocation",
    "writeAt, 1, 100, 104, ILLEGAL_ADDRESS, out of bounds",
    "readAt, 1, 100, 104, ILLEGAL_ADDRESS, out of bounds",
    "readAt, 1, 0, -1024, ILLEGAL_ADDRESS, out of bounds",
    "readAt, 1, 0, 2147483647, ILLEGAL_ADDRESS, out of bounds",
    "readFloat4At, 1, 4, 2, MISALIGNED_ADDRESS, probes.cu:",
    "writeDynamicSharedAt, 1, 100, 101, ILLEGAL_ADDRESS, beside the dynamic shared",
    "writeDynamicSharedAt, 1, 0, -1, ILLEGAL_ADDRESS, beside the dynamic shared",
    "writeDynamicSharedAt, 1, 100, 104, ILLEGAL_ADDRESS, out of bounds",
    "writeStaticSharedAt, 1, 255, 256, ILLEGAL_ADDRESS, array index",
    "divideBy, 1, 1, 0, ILLEGAL_INSTRUCTION, division by zero",
    "shiftBy, 1, 31, 32, ILLEGAL_INSTRUCTION, shift count",
    "barrierBelow, 64, 64, 40, ILLEGAL_INSTRUCTION, only 40 of 64 threads",
    "barrierInEachBranch, 64, 64, 32, ILLEGAL_INSTRUCTION, different barriers",
    "shuffleWithMask, 32, -1, 65535, ILLEGAL_INSTRUCTION, leaves out the calling lane",
    "shuffleBelow, 32, 32, 16, ILLEGAL_INSTRUCTION, the same collective",
    "shuffleAgainstBallot, 32, 32, 16, ILLEGAL_INSTRUCTION, the same collective",
    "lowerHalfReadsLane, 32, 15, 16, ILLEGAL_INSTRUCTION, reads lane 16",
    "shuffleWithWidth, 32, 8, 12, ILLEGAL_INSTRUCTION, width 12"
  })
  void faultsForTheWrongArgumentOnly(
      String kernel, int threads, int right, int wrong, String error, String reason) {
    Memory data = session.allocate(101);
    ok(session.launch(kernel, 1, threads, 404, arguments(data, right)));
    ok(session.finish());
    ok(session.launch(kernel, 1, threads, 404, arguments(data, wrong)));
    int status = session.finish();
    assertThat(CUresult.stringFor(status)).isEqualTo("CUDA_ERROR_" + error);
    assertThat(StandIn.takeReport().violations())
        .singleElement()
        .asString()
        .contains(kernel, reason);
  }

  @Test
  void aFaultLastsUntilTheContextIsReleased() {
    ok(session.launch("readAt", 1, 1, 0, arguments(session.allocate(4), 4)));
    refused(session.finish(), CUresult.CUDA_ERROR_ILLEGAL_ADDRESS, "readAt");
    assertThat(JCudaDriver.cuMemAlloc(new Memory(), 4))
        .isEqualTo(CUresult.CUDA_ERROR_ILLEGAL_ADDRESS);
    session.close();
    session = new Session(0);
    assertThat(session.floats(session.upload(3), 1)).containsExactly(3);
  }

  @Test
  void freedMemoryIsOutOfBounds() {
    Memory freed = new Memory();
    ok(JCudaDriver.cuMemAlloc(freed, 16));
    ok(JCudaDriver.cuMemFree(freed));
    ByteBuffer packed = direct(16).putLong(session.allocate(4).address()).putLong(freed.address());
    ok(session.launch("writeThrough", 1, 1, 0, packed));
    refused(session.finish(), CUresult.CUDA_ERROR_ILLEGAL_ADDRESS, "out of bounds");
  }

  @Test
  void freshMemoryAndEachBlocksSharedMemoryAreNotNumbers() {
    assertThat(session.floats(session.allocate(2), 2)).containsExactly(Float.NaN, Float.NaN);
    Memory seen = session.upload(new float[6]);
    ok(session.launch("readFreshShared", 3, 1, 16, arguments(seen, 0)));
    assertThat(session.floats(seen, 6)).containsOnly(Float.NaN);
  }

  @Test
  void shufflesAndVotesStayWithinTheirSegments() {
    Memory data = session.allocate(160);
    ok(session.launch("exchangeLanes", 1, 32, 0, arguments(data, 8)));
    int[] got = session.ints(data, 160);
    assertThat(Arrays.copyOfRange(got, 6, 10)).as("lane 11 of 8").containsExactly(3, 3, 11, 11);
    assertThat(Arrays.copyOfRange(got, 38, 44)).as("up 3").containsExactly(3, 4, 8, 9, 10, 8);
    assertThat(Arrays.copyOfRange(got, 68, 73)).as("down 3").containsExactly(7, 5, 6, 7, 11);
    assertThat(Arrays.copyOfRange(got, 102, 106)).as("xor 9").containsExactly(6, 7, 1, 0);
    assertThat(Arrays.copyOfRange(got, 143, 145)).as("odd").containsExactly(0xaaaa, 0xaaaa0000);
  }

  @ParameterizedTest
  @CsvSource({"forward", "reverse", "shuffled:1"})
  void noWarpRunsInLockstep(String order) {
    StandIn.set("ORDER", order);
    int[] neighbours = IntStream.range(0, 32).map(lane -> lane ^ 1).toArray();
    Memory data = session.allocate(32);
    ok(session.launch("readNeighbour", 1, 32, 0, arguments(data, 1)));
    assertThat(session.ints(data, 32)).isEqualTo(neighbours);
    ok(session.launch("readNeighbour", 1, 32, 0, arguments(data, 0)));
    assertThat(session.ints(data, 32)).isNotEqualTo(neighbours);
  }

  @ParameterizedTest
  @CsvSource({"readNeighbour, 1, shared", "writeFromEachBlock, 2, global"})
  void aRaceIsFoundWhateverItsOutcome(String kernel, int blocks, String memory) {
    StandIn.set("RACES", "on");
    Memory data = session.allocate(32);
    ok(session.launch(kernel, blocks, 32, 0, arguments(data, 1)));
    ok(session.finish());
    ok(session.launch(kernel, blocks, 32, 0, arguments(data, 0)));
    refused(session.finish(), CUresult.CUDA_ERROR_ILLEGAL_INSTRUCTION, "data race in " + memory);
  }

  @Test
  void threadsAndBlocksRunInTheOrderAskedFor() {
    int[] all = IntStream.range(0, 8 * 70).toArray();
    assertThat(turns("forward")).isEqualTo(all);
    assertThat(turns("reverse")).isEqualTo(IntStream.of(all).map(i -> 559 - i).toArray());
    int[] shuffled = turns("shuffled:1");
    assertThat(shuffled).isEqualTo(turns("shuffled:1")).isNotEqualTo(turns("shuffled:2"));
    assertThat(IntStream.of(shuffled).sorted().toArray()).isEqualTo(all);
    assertThat(IntStream.of(shuffled).map(i -> i / 70).distinct().toArray())
        .isNotEqualTo(IntStream.range(0, 8).toArray());
    assertThat(IntStream.of(shuffled).filter(i -> i < 32).toArray())
        .isNotEqualTo(IntStream.range(0, 32).toArray());
  }

  private int[] turns(String order) {
    StandIn.set("ORDER", order);
    Memory data = session.upload(new float[561]);
    ok(session.launch("recordOrder", 8, 70, 0, arguments(data, 0)));
    return Arrays.copyOfRange(session.ints(data, 561), 1, 561);
  }
}
