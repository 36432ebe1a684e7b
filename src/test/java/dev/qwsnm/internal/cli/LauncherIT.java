package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher's own logic, in a scratch checkout with scripts in place of Maven and Java. */
class LauncherIT {
  /** Leaves the jar half written for a while, as a real build does. */
  private static final String MAVEN =
      """
      echo compiling; echo build >>builds
      mkdir -p target/lib; echo half >target/qwsnm.jar; sleep 0.3; echo whole >target/qwsnm.jar
      """;

  private static final String JAVA =
      """
      while [ "$1" != -jar ]; do shift; done
      cat "$2" -; shift 2; printf '[%s]' "$@"; exit 7
      """;

  @TempDir private Path folder;
  private Path checkout;
  private Path launcher;
  private Path tools;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = folder.resolve("my checkout");
    Files.createFile(Files.createDirectories(checkout.resolve("src/main")).resolve("A.java"));
    Files.createFile(Files.createDirectories(checkout.resolve("kernels")).resolve("a.cu"));
    Files.createFile(Files.createDirectories(checkout.resolve("native/cpu")).resolve("a.h"));
    Files.createFile(checkout.resolve("pom.xml"));
    launcher = script(checkout.resolve("bin/qwsnm"), Files.readString(Path.of("bin/qwsnm")));
    script(checkout.resolve("bin/build-if-stale"), Files.readString(Path.of("bin/build-if-stale")));
    tools = folder.resolve("my jdk/bin");
    script(tools.resolve("mvn"), "#!/bin/sh\n" + MAVEN);
    script(tools.resolve("java"), "#!/bin/sh\n" + JAVA);
  }

  @Test
  void buildsOnStderrAndPassesArgumentsStdinAndExitCodeThroughSymlinks() throws Exception {
    Files.createSymbolicLink(folder.resolve("relative"), folder.relativize(launcher));
    Path link = Files.createSymbolicLink(tools.resolve("absolute"), folder.resolve("relative"));
    Run run = start(link).finish();
    assertThat(run.out()).isEqualTo("whole\nstdin[a b][*]");
    assertThat(run.err()).contains("compiling");
    assertThat(run.exitCode()).isEqualTo(7);
  }

  @Test
  void buildsAgainOnlyAfterAChange() throws Exception {
    start(launcher).finish();
    assertThat(start(launcher).finish().err()).isEmpty();
    Files.delete(checkout.resolve("src/main/A.java"));
    assertThat(start(launcher).finish().err()).contains("compiling");
    Files.writeString(checkout.resolve("kernels/a.cu"), "changed");
    assertThat(start(launcher).finish().err()).contains("compiling");
    Files.writeString(checkout.resolve("native/cpu/a.h"), "changed");
    assertThat(start(launcher).finish().err()).contains("compiling");
  }

  @Test
  void severalAtOnceShareOneBuildAndNoneSeesHalfAJar() throws Exception {
    List<Child> children = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      children.add(start(launcher));
      Thread.sleep(40L * i);
    }
    for (Child child : children) {
      assertThat(child.finish().out()).startsWith("whole");
    }
    assertThat(checkout.resolve("builds")).hasContent("build");
  }

  @Test
  void recoversFromABuildThatWasKilled() throws Exception {
    script(
        tools.resolve("mvn"),
        "#!/bin/sh\nmkdir target/lib; echo half >target/qwsnm.jar; kill -9 \"$(readlink target/launcher.lock)\"");
    assertThat(start(launcher).finish().exitCode()).isEqualTo(128 + 9);
    script(tools.resolve("mvn"), "#!/bin/sh\n" + MAVEN);
    assertThat(start(launcher).finish().out()).startsWith("whole");
  }

  /** In a container, every run may have the same process number. */
  @Test
  void aLockWithItsOwnNumberIsALeftover() throws Exception {
    Path lock = Files.createDirectory(checkout.resolve("target")).resolve("launcher.lock");
    Path again =
        script(
            tools.resolve("again"),
            "#!/bin/sh\nln -s $$ '"
                + lock
                + "'; exec '"
                + checkout.resolve("bin/build-if-stale")
                + "'");

    start(again).finish().succeeds();
    assertThat(checkout.resolve("target/qwsnm.jar")).hasContent("whole");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8.0_402", "11.0.22", "16"})
  void anOldJavaIsOneLine(String version) throws Exception {
    Path release =
        Files.writeString(tools.resolveSibling("release"), "JAVA_VERSION=\"" + version + "\"\n");
    start(launcher).finish().failsInOneLine(1, "older than Java 17");

    Files.writeString(release, "JAVA_VERSION=\"17.0.1\"\n");
    assertThat(start(launcher).finish().out()).startsWith("whole");
  }

  @Test
  void aFailedBuildRunsNothing() throws Exception {
    script(tools.resolve("mvn"), "#!/bin/sh\nexit 1");
    Run run = start(launcher).finish();
    assertThat(run.exitCode()).isOne();
    assertThat(run.err()).contains("the build failed");
    assertThat(checkout.resolve("target")).isEmptyDirectory();
  }

  @Test
  void aWrongJavaHomeIsOneLine() throws Exception {
    Files.delete(tools.resolve("java"));
    start(launcher).finish().failsInOneLine(1, "JAVA_HOME");
  }

  private Child start(Path program) throws IOException {
    Path input = Files.writeString(Files.createTempFile(folder, "in", ".txt"), "stdin");
    Map<String, String> environment =
        Map.of(
            "JAVA_HOME", tools.getParent().toString(), "PATH", tools + ":" + System.getenv("PATH"));
    return Child.start(
        folder, environment, "sh", "-c", "exec \"$0\" 'a b' '*' <\"$1\"", program, input);
  }

  private static Path script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
