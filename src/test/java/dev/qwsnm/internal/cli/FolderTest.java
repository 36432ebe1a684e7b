package dev.qwsnm.internal.cli;

import static dev.qwsnm.internal.cli.Folders.column;
import static dev.qwsnm.internal.cli.Folders.denoise;
import static dev.qwsnm.internal.cli.Folders.filesIn;
import static dev.qwsnm.internal.cli.Folders.json;
import static dev.qwsnm.internal.cli.Folders.picture;
import static dev.qwsnm.internal.cli.Run.qwsnm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Backend;
import dev.qwsnm.Image;
import dev.qwsnm.Options;
import dev.qwsnm.internal.batch.Devices;
import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.batch.file.FileSteps;
import dev.qwsnm.internal.batch.file.FolderDestination;
import dev.qwsnm.internal.batch.file.Framing;
import dev.qwsnm.internal.batch.file.Outcome;
import dev.qwsnm.internal.batch.file.OutputFormat;
import dev.qwsnm.internal.batch.file.Restoration;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.command.Batch;
import dev.qwsnm.internal.cli.console.Failures;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.Encoding;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.testing.Scenes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class FolderTest {
  @TempDir private Path root;
  private Path in;
  private Path out;

  @BeforeEach
  void fillTheInput() throws IOException {
    in = root.resolve("in");
    out = root.resolve("out");
    for (String name : List.of("a.png", "a.ppm", "sub/a.png")) {
      picture(in.resolve(name));
    }
  }

  @Test
  void eachFileComesOutAsItWouldAloneAndABadOneDoesNotStopTheRun() throws IOException {
    Files.writeString(in.resolve("=\"0\n.png"), "no picture");
    Files.writeString(in.resolve("notes.json"), "{}");
    Run run = qwsnm(denoise(in, out, "--json"));
    assertThat(run.exitCode()).isOne();
    assertThat(filesIn(out)).containsExactly("a.png", "a.ppm", "sub/a.png");
    assertThat(run.err())
        .containsOnlyOnce("error: ")
        .contains("3 restored, 0 skipped, 1 failed, 1 passed over");
    assertThat(json(run).get("version").getAsInt()).isOne();
    assertThat(json(run).getAsJsonArray("passed_over")).hasSize(1);
    assertThat(column(run, "status")).containsExactly("failed", "restored", "restored", "restored");
    assertThat(column(run, "input").get(0)).endsWith("=\"0\n.png");
    assertThat(column(run, "error").get(0)).contains("it is not PNG");
    qwsnm(denoise(in.resolve("a.ppm"), root.resolve("alone.ppm"))).succeeds();
    assertThat(out.resolve("a.ppm")).hasSameBinaryContentAs(root.resolve("alone.ppm"));
    assertThat(Files.mismatch(out.resolve("a.ppm"), in.resolve("a.ppm"))).isPositive();
  }

  @Test
  void aRerunDoesOnlyWhatIsMissingUnlessToldToOverwrite() throws IOException {
    Path inside = in.resolve("restored");
    qwsnm(denoise(in, inside)).succeeds();
    Files.delete(inside.resolve("a.ppm"));
    Files.writeString(inside.resolve("a.png"), "kept");
    assertThat(column(qwsnm(denoise(in, inside, "--json")).succeeds(), "status"))
        .containsExactly("skipped", "restored", "skipped");
    assertThat(inside.resolve("a.png")).hasContent("kept");
    assertThat(qwsnm(denoise(in, inside, "--overwrite", "-q")).succeeds().err()).isEmpty();
    assertThat(PictureFiles.read(inside.resolve("a.png")).colour().width()).isEqualTo(9);
    assertThat(filesIn(inside)).containsExactly("a.png", "a.ppm", "sub/a.png");
  }

  @Test
  void inputsAreReplacedOnlyWithOverwrite() throws IOException {
    byte[] before = Files.readAllBytes(in.resolve("a.png"));
    qwsnm(denoise(in, in)).failsInOneLine(2, "--overwrite");
    qwsnm(denoise(in.resolve("a.png"), in, in.resolve("a.ppm"))).failsInOneLine(2, "the original");
    qwsnm(denoise(in.resolve("a.png"), in.resolve("sub/../a.png")))
        .failsInOneLine(2, "the original");
    assertThat(in.resolve("a.png")).hasBinaryContent(before);
    qwsnm(denoise(in, out)).succeeds();
    qwsnm(denoise(in, in, "--overwrite")).succeeds();
    assertThat(in.resolve("a.png")).hasSameBinaryContentAs(out.resolve("a.png"));
  }

  @Test
  void formatConvertsAndEachPictureGetsItsOwnTrace() throws IOException {
    Path traces = root.resolve("traces");
    qwsnm(denoise(in, out, "--format=pam", "--trace", traces, "--iterations=2")).succeeds();
    assertThat(filesIn(out)).containsExactly("a.pam", "a.ppm.pam", "sub/a.pam");
    assertThat(PictureFiles.read(out.resolve("a.pam"), true).format()).isEqualTo(Format.PAM);
    assertThat(filesIn(traces)).containsExactly("a.pam.csv", "a.ppm.pam.csv", "sub/a.pam.csv");
    assertThat(Files.readAllLines(traces.resolve("sub/a.pam.csv"))).hasSizeGreaterThan(2);
  }

  @Test
  void oneFileGoesIntoAFolderThatExistsOrEndsInASlash() throws IOException {
    qwsnm(denoise(in.resolve("a.png"), out + "/")).succeeds();
    qwsnm(denoise(in.resolve("a.ppm"), out)).succeeds();
    assertThat(filesIn(out)).containsExactly("a.png", "a.ppm");
  }

  @Test
  void aFolderThatCannotBeMadeFailsItsFilesAloneAndARerunFinishes() throws IOException {
    Path obstacle = Files.createFile(Files.createDirectory(out).resolve("sub"));
    Run run = qwsnm(denoise(in, out, "--json"));
    assertThat(run.exitCode()).isOne();
    assertThat(run.err()).contains(obstacle + " is in the way");
    assertThat(column(run, "status")).containsExactly("restored", "restored", "failed");
    Files.delete(obstacle);
    qwsnm(denoise(in, out)).succeeds();
    assertThat(filesIn(out)).containsExactly("a.png", "a.ppm", "sub/a.png");
  }

  /** With --overwrite no shard can hide behind another's output. */
  @Test
  void concurrentShardsCoverEachFileExactlyOnce() throws Exception {
    for (int i = 0; i < 20; i++) {
      picture(in.resolve("d" + i % 3 + "/" + i / 2 / 3 + (i % 2 == 0 ? ".png" : ".ppm")));
    }
    ExecutorService threads = Executors.newFixedThreadPool(3);
    List<Callable<Run>> shards =
        IntStream.range(0, 3)
            .<Callable<Run>>mapToObj(
                i ->
                    () ->
                        qwsnm(
                            denoise(
                                in,
                                out,
                                "--format=png",
                                "--overwrite",
                                "--json",
                                "--shard",
                                i + "/3")))
            .toList();
    List<String> inputs = new ArrayList<>();
    for (Future<Run> shard : threads.invokeAll(shards)) {
      List<String> own = column(shard.get().succeeds(), "input");
      assertThat(own).isNotEmpty();
      inputs.addAll(own);
    }
    threads.shutdown();
    assertThat(inputs)
        .containsExactlyInAnyOrderElementsOf(
            filesIn(in).stream().map(name -> in.resolve(name).toString()).toList());
    assertThat(filesIn(out)).hasSameSizeAs(inputs);
    assertThat(column(qwsnm(denoise(in, out, "--format=png", "--json")), "status"))
        .containsOnly("skipped");
  }

  /**
   * The first restoration goes on only once the second file is decoded; the second, once the first
   * is written.
   */
  @Test
  void decodingAndEncodingOverlapRestoring() throws IOException {
    List<Plan.Transfer> files = new ArrayList<>();
    for (String name : List.of("a.png", "b.png")) {
      Image image = Scenes.image(4, 4, 1);
      OutputFiles.write(new Picture(image, image, Depth.EIGHT_BIT), in.resolve(name));
      files.add(new Plan.Transfer(in.resolve(name), out.resolve(name + ".pfm")));
    }
    StringWriter err = new StringWriter();
    AtomicInteger calls = new AtomicInteger();
    Restoration.Call task =
        (restorer, image, options, monitor) -> {
          if (calls.getAndIncrement() == 0) {
            await(
                () ->
                    err.toString().lines().filter(line -> line.contains("transparency")).count()
                        == 2);
          } else {
            await(() -> err.toString().contains("wrote"));
          }
          return restorer.denoise(image, options, monitor);
        };
    Messages messages = new Messages(new PrintWriter(err), false);
    FileSteps steps =
        new FileSteps(
            new Restoration(task, page -> Options.defaults(), false, Framing.SAME),
            new OutputFormat(null, null, Encoding.DEFAULT_QUALITY),
            1,
            new FolderDestination(List.of(in), out, null, Map.of()),
            false,
            null,
            new Streams(InputStream.nullInputStream(), OutputStream.nullOutputStream()),
            messages);
    assertThat(
            new Batch(steps, messages, files)
                .run("denoise", new Devices(Backend.CPU, 1, false, List.of())))
        .extracting(Outcome::status)
        .containsExactly(Outcome.Status.RESTORED, Outcome.Status.RESTORED);
  }

  @Test
  void runningOutOfMemoryAllTheSameIsOneLineWithTheCure() {
    Failures.Verdict verdict = Failures.judge(new IOException(new OutOfMemoryError()));
    assertThat(verdict.exitCode()).isOne();
    assertThat(verdict.text()).contains("out of memory", "-Xmx");
  }

  private static void await(BooleanSupplier condition) {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertThat(tries).as("waits for another step").isLessThan(30_000);
      LockSupport.parkNanos(1_000_000);
    }
  }
}
