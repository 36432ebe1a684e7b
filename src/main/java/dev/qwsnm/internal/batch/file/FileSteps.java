package dev.qwsnm.internal.batch.file;

import dev.qwsnm.Iteration;
import dev.qwsnm.Monitor;
import dev.qwsnm.internal.batch.Conveyor;
import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.io.Admission;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.kernel.KernelWriter;
import dev.qwsnm.internal.report.Recording;
import dev.qwsnm.internal.report.Truth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes one file through decoding, restoring and encoding. It holds a worker only for the middle
 * step, so threads that call it at once overlap their steps.
 *
 * @param overwrite whether a file at an output's name may be replaced
 */
public record FileSteps(
    Restoration restoration,
    OutputFormat encoding,
    int threads,
    Destination destination,
    boolean overwrite,
    @Nullable Gallery report,
    Streams streams,
    Notices messages) {
  public Outcome run(Plan.Transfer file, Conveyor.Passage passage, DoubleConsumer progress)
      throws IOException {
    long start = System.nanoTime();
    Admission admission =
        (name, extent) -> {
          destination.check(file);
          passage.admit(name, restoration.framing().largestPage(extent, name));
        };
    Course course =
        streams.open(
            file.input(),
            encoding.wantsAllPages(file.output()),
            admission,
            source -> {
              Course own =
                  new Course(
                      new FileJob(
                          file,
                          source,
                          encoding.of(source, file.output()),
                          restoration.framing(),
                          messages),
                      restoration.estimates() ? SharedNoise.of(source) : SharedNoise.NONE,
                      passage,
                      progress);
              own.job.run(own, streams, overwrite, threads);
              return own;
            });
    // In a folder, a companion is replaced whenever its picture is written.
    boolean replace = overwrite || destination instanceof FolderDestination;
    for (Map.Entry<Companion, Path> companion : destination.companionsOf(file).entrySet()) {
      switch (companion.getKey()) {
        case TRACE -> course.trace.write(companion.getValue(), replace, streams);
        case KERNEL ->
            KernelWriter.write(
                course.findings.get(0).found().kernel().orElseThrow(),
                companion.getValue(),
                replace);
      }
    }
    return new Outcome(
        file.input(),
        file.output(),
        Outcome.Status.RESTORED,
        (System.nanoTime() - start) / 1e9,
        course.device,
        course.findings,
        Stream.concat(
                course.job.losses().stream(),
                course.findings.stream().flatMap(page -> page.warnings().stream()))
            .distinct()
            .toList(),
        null);
  }

  /** Restores the pictures of one file, and gathers what is found in them. */
  private final class Course implements FileJob.Change {
    private final FileJob job;
    private final SharedNoise stack;
    private final Conveyor.Passage passage;
    private final DoubleConsumer progress;
    private final List<PageFindings> findings = new ArrayList<>();
    private final Set<String> warned = new HashSet<>();
    private final TraceCsv trace = new TraceCsv();
    private String device = "";

    /** One try at a picture. Another follows if its device fails. */
    private record Attempt(
        Restoration.Result result, List<Iteration> iterations, Recording recording) {}

    Course(FileJob job, SharedNoise stack, Conveyor.Passage passage, DoubleConsumer progress) {
      this.job = job;
      this.stack = stack;
      this.passage = passage;
      this.progress = progress;
    }

    @Override
    public Picture of(Picture picture, FileJob.Place place) throws IOException {
      if (findings.isEmpty()) {
        passage.awaitWorkers();
        destination.prepare(job.file());
      }
      Gallery page =
          findings.isEmpty() && report != null && report.shows(job.file()) ? report : null;
      Framing framing = restoration.framing();
      Picture before = page == null ? picture : framing.atResultSize(picture);
      Truth truth =
          page == null
              ? null
              : page.truthOf(
                  job.file(), before, clean -> framing.truthFor(picture, clean), streams, messages);
      boolean traced = destination.companionsOf(job.file()).containsKey(Companion.TRACE);
      SharedNoise.Choice chosen = stack.choose(picture, place.page(), place.band());
      Attempt attempt =
          passage.restore(
              (restorer, deviceWork) -> {
                List<Iteration> iterations = new ArrayList<>();
                Recording recording = new Recording(truth, iterations::add);
                Monitor plain =
                    traced ? Monitor.none().onIteration(iterations::add) : Monitor.none();
                Monitor monitor =
                    (page == null ? plain : recording.monitor())
                        .onDeviceWork(deviceWork)
                        .onProgress(
                            fraction -> progress.accept(place.done() + place.share() * fraction));
                return new Attempt(
                    restoration.run(
                        picture,
                        job.isLinear(picture),
                        chosen,
                        restorer,
                        monitor,
                        found -> announce(found, place.share() < 1)),
                    iterations,
                    recording);
              });
      attempt.iterations.forEach(trace::add);
      findings.add(attempt.result.findings());
      device = attempt.result.device();
      if (page != null) {
        page.add(job, before, attempt.result, attempt.recording);
      }
      if (attempt.result.findings().found().kernel().isPresent()
          && (job.isLinear(picture) || Overflow.mattersIn(picture))
          && job.rounds(picture)) {
        Overflow.spread(framing.cropped(picture).colour(), attempt.result.image());
      }
      return framing.result(picture, attempt.result.image());
    }

    /** A warning that every plane of a stack draws is given once. */
    private void announce(PageFindings found, boolean numbered) {
      String number = numbered ? "page " + (findings.size() + 1) + ": " : "";
      found
          .line()
          .ifPresent(
              line ->
                  messages.info(
                      (destination instanceof FolderDestination ? job.name() + ": " : "")
                          + number
                          + line));
      found.warnings().stream()
          .filter(warned::add)
          .forEach(warning -> messages.warning(job.name() + ": " + number + warning));
    }
  }
}
