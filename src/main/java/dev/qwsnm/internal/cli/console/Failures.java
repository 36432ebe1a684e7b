package dev.qwsnm.internal.cli.console;

import dev.qwsnm.BackendUnavailableException;
import dev.qwsnm.DeviceException;
import dev.qwsnm.internal.backend.OutOfSystemMemory;
import dev.qwsnm.internal.cuda.driver.CudaFailure;
import java.io.IOException;
import java.util.Objects;
import picocli.CommandLine.ParameterException;

/** Turns whatever went wrong into one line and an exit code. */
public final class Failures {
  public static final int DONE = 0;
  public static final int FAILED = 1;
  public static final int WRONG_USAGE = 2;
  public static final int BACKEND_UNAVAILABLE = 3;

  private final Messages messages;

  public Failures(Messages messages) {
    this.messages = messages;
  }

  public int wrongUsage(ParameterException failure) {
    String command = failure.getCommandLine().getCommandSpec().qualifiedName();
    return fail(WRONG_USAGE, failure.getMessage() + "; see '" + command + " --help'");
  }

  /** An exit code, and the line that goes with it. */
  public record Verdict(int exitCode, String text) {}

  public int report(Throwable failure) {
    Verdict verdict = judge(failure);
    return fail(verdict.exitCode(), verdict.text());
  }

  public static Verdict judge(Throwable failure) {
    String text = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    if (failure instanceof BackendUnavailableException) {
      return new Verdict(BACKEND_UNAVAILABLE, text);
    }
    if (failure instanceof OutOfSystemMemory) {
      return new Verdict(FAILED, text);
    }
    if (ranOutOfMemory(failure)) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      String cure = "allow more, as in QWSNM_JAVA_OPTS=-Xmx" + 2 * megabytes + "m";
      return new Verdict(FAILED, "out of memory at " + megabytes + " MB; " + cure);
    }
    if (failure instanceof IOException
        || failure instanceof DeviceException
        || failure instanceof CudaFailure) {
      return new Verdict(FAILED, text);
    }
    if (failure instanceof IllegalArgumentException) {
      return new Verdict(WRONG_USAGE, text);
    }
    StackTraceElement[] frames = failure.getStackTrace();
    String place = frames.length == 0 ? "" : " at " + frames[0];
    return new Verdict(FAILED, "this is a bug, please report it: " + failure + place);
  }

  /** Image readers and worker threads wrap the error in exceptions of their own. */
  private static boolean ranOutOfMemory(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof OutOfMemoryError || (cause != null && ranOutOfMemory(cause));
  }

  private int fail(int exitCode, String text) {
    messages.error(text);
    return exitCode;
  }
}
