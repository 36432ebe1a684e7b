package dev.qwsnm.internal.cli;

import dev.qwsnm.Monitor;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.batch.Pipeline;
import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.io.Admission;
import dev.qwsnm.internal.io.kernel.KernelWriter;
import dev.qwsnm.internal.report.Recording;
import dev.qwsnm.internal.report.Truth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes one file through decoding, restoring and encoding. It holds a worker only for the middle
 * step, so threads that call it at once overlap their steps.
 */
record FileSteps(
    Restoration restoration,
    EncodingOptions encoding,
    int threads,
    Destination destination,
    @Nullable Report report,
    Streams streams,
    Messages messages) {

  /** What comes of the middle step. It does not refer to the input's samples. */
  record Restored(FileJob job, String device, List<PageFindings> findings, TraceCsv trace) {}

  private record Recorded(Restored restored, Recording recording) {}

  Outcome run(Plan.Transfer file, Pipeline.Passage passage, DoubleConsumer progress)
      throws IOException {
    long start = System.nanoTime();

    Restored restored = readAndRestore(file, passage, progress);
    restored.job().write(streams, threads);
    for (Map.Entry<Companion, Path> companion : destination.companionsOf(file).entrySet()) {
      switch (companion.getKey()) {
        case TRACE -> restored.trace().write(companion.getValue(), streams);
        case KERNEL ->
            KernelWriter.write(
                restored.findings().get(0).found().kernel().orElseThrow(), companion.getValue());
      }
    }
    return new Outcome(
        file.input(),
        file.output(),
        Outcome.Status.RESTORED,
        (System.nanoTime() - start) / 1e9,
        restored.device(),
        restored.findings(),
        Stream.concat(
                restored.job().losses().stream(),
                restored.findings().stream().flatMap(page -> page.found().warnings().stream()))
            .distinct()
            .toList(),
        null);
  }

  /** The input's samples live no longer than this call. */
  private Restored readAndRestore(
      Plan.Transfer file, Pipeline.Passage passage, DoubleConsumer progress) throws IOException {
    Admission admission =
        (name, extent) -> {
          passage.admit(name, extent.enlarged(restoration.scale(), name));
          destination.check(file);
        };
    FileJob job =
        FileJob.read(
            file.input(), file.output(), restoration.scale(), encoding, streams, admission);
    passage.awaitWorkers();
    destination.prepare(file);
    job.warnOfLosses(messages);
    if (report == null || !report.shows(file)) {
      return passage.restore(
          restorer -> restore(file, job, restorer, new TraceCsv(), null, progress));
    }

    FileJob before =
        job.withPages(
            page ->
                page == 0 ? restoration.atResultSize(job.pages().get(0)) : job.pages().get(page));
    Truth truth = report.truthOf(file, before, streams, messages);
    Recorded recorded =
        passage.restore(
            restorer -> {
              TraceCsv trace = new TraceCsv();
              Recording recording = new Recording(truth, trace::add);
              return new Recorded(
                  restore(file, job, restorer, trace, recording.monitor(), progress), recording);
            });
    report.add(file, before, recorded.restored, recorded.recording);
    return recorded.restored;
  }

  /** Takes the first page's monitor, if that page needs more than the trace. */
  private Restored restore(
      Plan.Transfer file,
      FileJob job,
      Restorer restorer,
      TraceCsv trace,
      @Nullable Monitor firstPage,
      DoubleConsumer progress) {
    Monitor tracing =
        !destination.companionsOf(file).containsKey(Companion.TRACE)
            ? Monitor.none()
            : Monitor.none().onIteration(trace::add);
    IntFunction<Monitor> monitors = page -> page == 0 && firstPage != null ? firstPage : tracing;
    List<PageFindings> findings = new ArrayList<>();
    Consumer<PageFindings> reports =
        page -> {
          findings.add(page);
          String number = job.pages().size() == 1 ? "" : "page " + findings.size() + ": ";
          page.line()
              .ifPresent(
                  line ->
                      messages.info(
                          (destination instanceof FolderDestination ? file.input() + ": " : "")
                              + number
                              + line));
          page.found()
              .warnings()
              .forEach(warning -> messages.warning(job.name() + ": " + number + warning));
        };
    FileJob result = restoration.run(job, restorer, monitors, progress, reports);
    return new Restored(result, restorer.description(), findings, trace);
  }
}
