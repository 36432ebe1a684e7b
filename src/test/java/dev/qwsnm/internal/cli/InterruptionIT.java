package dev.qwsnm.internal.cli;

import static dev.qwsnm.internal.cli.Folders.filesIn;
import static dev.qwsnm.internal.cli.Run.qwsnm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.Leftovers;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Noise;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folder runs in processes that are stopped, or short of disk or memory. */
@Timeout(120)
class InterruptionIT {
  private static final Path LAUNCHER = Path.of("bin/qwsnm").toAbsolutePath();
  private static final List<String> NAMES = List.of("0.png", "1.png");

  @TempDir private Path root;
  private Path in;
  private Path out;

  /** Noise takes long enough to compress that a run can be caught writing. */
  @BeforeEach
  void fillTheInput() throws IOException {
    in = Files.createDirectory(root.resolve("in"));
    out = Files.createDirectory(root.resolve("out"));
    Image noise = Noise.add(Image.wrap(1200, 1200, 3, new float[1200 * 1200 * 3]), 200, 1);
    OutputFiles.write(new Picture(noise, null, Depth.SIXTEEN_BIT), in.resolve(NAMES.get(0)));
    Files.copy(in.resolve(NAMES.get(0)), in.resolve(NAMES.get(1)));
  }

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143"})
  void aSignalLeavesOnlyWholeOutputs(String signal, int exitCode) throws Exception {
    assumeThat(signal.equals("INT") && ignoresInterrupts()).as("runs in the background").isFalse();
    Child child = startWriting();
    signal(child, signal);
    Run run = child.finish();
    assertThat(run.exitCode()).isEqualTo(exitCode);
    assertThat(run.err()).doesNotContain("error", "Exception");
    assertThat(filesIn(out)).isSubsetOf(NAMES);
    assertARerunFinishes();
  }

  @Test
  void temporaryFilesStayWhileTheirWriterLivesAndGoOnceItIsKilled() throws Exception {
    Child child = startWriting();
    try {
      signal(child, "STOP");
      List<String> parts = parts();
      Path other = Folders.picture(root.resolve("other/a.png")).getParent();
      qwsnm("denoise", other, "-o", out, "--sigma=0").succeeds();
      assertThat(parts()).isNotEmpty().containsAll(parts);
    } finally {
      child.process().destroyForcibly().waitFor();
    }
    Files.delete(out.resolve("a.png"));
    assertARerunFinishes();
  }

  /** A limit on the size of files fails a write halfway, as a full disk does. */
  @Test
  void aWriteThatFailsHalfwayLeavesNothing() throws Exception {
    Run run = shell("ulimit -f 2000 && exec \"$0\" denoise in -o out --sigma=0");
    assertThat(run.exitCode()).as(run.err()).isOne();
    assertThat(run.err()).contains("cannot write out/0.png", "2 failed");
    assertThat(out).isEmptyDirectory();
    assertARerunFinishes();
  }

  /** The mount is private to the child, and binds even root. */
  @ParameterizedTest
  @CsvSource({"size=1m, No space left", "ro, Read-only"})
  void aFullOrReadOnlyDiskIsNamedAndStaysEmpty(String options, String cause) throws Exception {
    String mount = "unshare -rm sh -c 'mount -t tmpfs -o " + options + " tmpfs out";
    assumeThat(shell(mount + "'").exitCode()).as("may mount").isZero();
    Run run =
        shell(
            mount + "; \"$0\" denoise in -o out --sigma=0; code=$?; ls -A out; exit $code' \"$0\"");
    assertThat(run.exitCode()).isOne();
    assertThat(run.err()).contains(cause, "2 failed");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aSmallHeapRefusesWhatCannotFitAndTakesManyFilesThatDo() throws Exception {
    Files.writeString(in.resolve("huge.ppm"), "P6 30000 20000 255\n");
    Files.writeString(in.resolve("large.ppm"), "P6 6000 4000 255\n");
    Path first = in.resolve("many.pfm");
    OutputFiles.write(PictureFiles.read(in.resolve(NAMES.get(0))), first);
    for (int i = 0; i < 19; i++) {
      Files.createLink(in.resolve(i + ".pfm"), first);
    }
    Run run = shell("QWSNM_JAVA_OPTS=-Xmx256m exec \"$0\" denoise in -o out --sigma=0");
    assertThat(run.exitCode()).isOne();
    assertThat(run.err())
        .contains("500 megapixels", "6000x4000 pixels need", "22 restored, 0 skipped, 2 failed");
  }

  private Child startWriting() throws Exception {
    Child child = Child.start(root, Map.of(), LAUNCHER, "denoise", in, "-o", out, "--sigma=0");
    while (parts().isEmpty()) {
      assertThat(child.process().isAlive()).as("is caught writing").isTrue();
      Thread.sleep(2);
    }
    return child;
  }

  /** Returns the temporary files that have content. */
  private List<String> parts() {
    return Stream.of(out.toFile().listFiles())
        .filter(file -> Leftovers.isTemporary(file.toPath()) && file.length() > 0)
        .map(File::getName)
        .toList();
  }

  /** A shell starts background jobs with SIGINT ignored, and their children inherit that. */
  private boolean ignoresInterrupts() throws Exception {
    return shell("kill -INT $$").exitCode() == 0;
  }

  private void signal(Child child, String name) throws Exception {
    shell("kill -" + name + " " + child.process().pid()).succeeds();
  }

  private Run shell(String script) throws Exception {
    return Child.start(root, Map.of(), "sh", "-c", script, LAUNCHER).finish();
  }

  private void assertARerunFinishes() throws IOException {
    qwsnm("denoise", in, "-o", out, "--sigma=0").succeeds();
    assertThat(filesIn(out)).isEqualTo(NAMES);
    for (String name : NAMES) {
      assertThat(Files.mismatch(in.resolve(name), out.resolve(name))).isEqualTo(-1);
    }
  }
}
