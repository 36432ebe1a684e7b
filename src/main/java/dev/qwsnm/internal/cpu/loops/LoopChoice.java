package dev.qwsnm.internal.cpu.loops;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The choice between the vector and the scalar loops, made once.
 *
 * @param reason why the vector loops cannot run; null if they can, or were turned off
 */
public record LoopChoice(InnerLoops loops, @Nullable String reason) {
  private static final String MODULE = "jdk.incubator.vector";
  private static final String VECTOR_LOOPS = "dev.qwsnm.internal.cpu.simd.VectorLoops";
  private static final LoopChoice CHOICE = choose();
  private static final AtomicBoolean EXPLAINED = new AtomicBoolean();

  public static boolean isVectorised() {
    return CHOICE.loops.lanes() > 1;
  }

  /** Returns the fastest loops, and says once if they are slow for a reason. */
  public static InnerLoops best() {
    if (CHOICE.reason != null && !EXPLAINED.getAndSet(true)) {
      System.getLogger("dev.qwsnm")
          .log(
              System.Logger.Level.WARNING,
              "running many times slower on scalar code: " + CHOICE.reason);
    }
    return CHOICE.loops;
  }

  private static LoopChoice choose() {
    if (!Boolean.parseBoolean(System.getProperty("qwsnm.simd", "true"))) {
      return new LoopChoice(new ScalarLoops(), null);
    }
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      return new LoopChoice(
          new ScalarLoops(),
          "start Java with --add-modules " + MODULE + " to use the vector units");
    }
    try {
      return new LoopChoice(
          Class.forName(VECTOR_LOOPS).asSubclass(InnerLoops.class).getConstructor().newInstance(),
          null);
    } catch (ReflectiveOperationException | LinkageError e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      return new LoopChoice(
          new ScalarLoops(), Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
    }
  }
}
