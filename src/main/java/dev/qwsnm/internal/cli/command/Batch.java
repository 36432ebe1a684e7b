package dev.qwsnm.internal.cli.command;

import dev.qwsnm.BackendUnavailableException;
import dev.qwsnm.internal.batch.Conveyor;
import dev.qwsnm.internal.batch.DeviceLoad;
import dev.qwsnm.internal.batch.Devices;
import dev.qwsnm.internal.batch.Heap;
import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.batch.file.FileDestination;
import dev.qwsnm.internal.batch.file.FileSteps;
import dev.qwsnm.internal.batch.file.Outcome;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.console.Failures;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.console.ProgressDisplay;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Runs the files of a plan, several at a time. One that fails is reported, and the rest go on. */
public final class Batch {
  private final FileSteps steps;
  private final Messages messages;
  private final List<Plan.Transfer> files;
  private final AtomicInteger finished = new AtomicInteger();
  private final AtomicInteger untried = new AtomicInteger();
  private @Nullable DeviceLoad load;
  private volatile int exitCode = Failures.DONE;

  public Batch(FileSteps steps, Messages messages, List<Plan.Transfer> files) {
    this.steps = steps;
    this.messages = messages;
    this.files = files;
  }

  /** Returns an outcome for each file, in order. */
  public List<Outcome> run(String task, Devices devices) {
    Outcome[] outcomes = new Outcome[files.size()];
    try (Conveyor conveyor =
            new Conveyor(
                devices, files.size(), devices.threads(), Heap.ofThisJvm(), messages::warning);
        ProgressDisplay progress =
            new ProgressDisplay(task, files.size(), messages, ProgressDisplay.LOG_INTERVAL)) {
      conveyor.run(
          (index, passage) -> {
            DoubleConsumer fileProgress = progress.newFile();
            outcomes[index] =
                conveyor.isExhausted()
                    ? untried(files.get(index))
                    : attempt(files.get(index), passage, fileProgress);
            fileProgress.accept(1);
          });
      load = conveyor.load().orElse(null);
    }
    if (untried.get() > 0) {
      messages.error(
          "no GPU is left, so " + untried + " more files were not tried; run again to resume");
    }
    return List.of(outcomes);
  }

  /** Returns the exit code that the last failure would have on its own. */
  int exitCode() {
    return exitCode;
  }

  /** Returns how well the GPUs were fed, or null if there were none. */
  @Nullable DeviceLoad load() {
    return load;
  }

  private Outcome untried(Plan.Transfer file) {
    untried.incrementAndGet();
    return Outcome.failed(file.input(), file.output(), "not tried, since no GPU is left");
  }

  private Outcome attempt(Plan.Transfer file, Conveyor.Passage passage, DoubleConsumer progress) {
    try {
      Outcome outcome = steps.run(file, passage, progress);
      announce(file, outcome);
      return outcome;
    } catch (BackendUnavailableException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return fail(file, e);
    }
  }

  private void announce(Plan.Transfer file, Outcome outcome) {
    int number = finished.incrementAndGet();
    messages.info(
        String.format(
            Locale.ROOT,
            "%swrote %s in %.1f s on %s",
            files.size() == 1 ? "" : "[" + number + "/" + files.size() + "] ",
            Streams.isStandard(file.output()) ? "stdout" : file.output(),
            outcome.seconds(),
            outcome.device()));
  }

  private Outcome fail(Plan.Transfer file, Throwable cause) {
    finished.incrementAndGet();
    Failures.Verdict verdict = Failures.judge(cause);
    boolean named =
        steps.destination() instanceof FileDestination
            || verdict.text().contains(file.input().toString());
    String text = named ? verdict.text() : file.input() + ": " + verdict.text();
    messages.error(text);
    exitCode = verdict.exitCode();
    return Outcome.failed(file.input(), file.output(), text);
  }
}
