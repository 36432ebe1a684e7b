package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.cli.console.Version;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Native;
import dev.qwsnm.testing.Scenes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The archives and the library's jars, away from the checkout. */
class DistributionIT {
  private static final String NAME = "qwsnm-" + Version.number();
  private static final Path TARGET = Path.of("target").toAbsolutePath();

  @TempDir private static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    Path place = Files.createDirectory(folder.resolve("my programs"));
    Child.start(folder, Map.of(), "tar", "xzf", TARGET.resolve(NAME + ".tar.gz"), "-C", place)
        .finish()
        .succeeds();
    assertThat(place.toFile().list()).containsExactly(NAME);
    home = place.resolve(NAME);
    Files.createSymbolicLink(folder.resolve("qwsnm"), home.resolve("bin/qwsnm"));
    ReportTest.save(Noise.add(Scenes.image(77, 53, 3), 15, 1), folder.resolve("in.jpg"));
  }

  /** This JVM, and every other from 17 on that is installed in Linux's usual place. */
  static Stream<Path> javaHomes() throws IOException {
    Set<Path> homes = new TreeSet<>(Set.of(Path.of(System.getProperty("java.home")).toRealPath()));
    for (File other :
        Objects.requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0])) {
      Path release = other.toPath().resolve("release");
      if (Files.exists(release)
          && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
        homes.add(other.toPath().toRealPath());
      }
    }
    return homes.stream();
  }

  /** The periodic blur at these prime sizes reaches the FFT library, and auto reaches JCuda. */
  @ParameterizedTest
  @MethodSource("javaHomes")
  void runsThroughASymlinkInABareEnvironmentWithNoWordFromTheJvm(Path java) throws Exception {
    for (String task : List.of("denoise", "deblur --kernel box:3 --boundary periodic")) {
      String command =
          "exec env -i PATH=/usr/bin:/bin LC_ALL=C HOME=\"$PWD\" JAVA_HOME=\"$0\" ./qwsnm "
              + task
              + " in.jpg -o out.tif --report out.html --overwrite";
      Run run = Child.start(folder, Map.of(), "sh", "-c", command, java).finish().succeeds();
      assertThat(run.out()).isEmpty();
      assertThat(run.err().lines())
          .allMatch(line -> line.startsWith("qwsnm: "))
          .contains("qwsnm: wrote out.html");
    }
    assertThat(folder.resolve(".cache/qwsnm").toFile().listFiles())
        .isNotEmpty()
        .allMatch(archive -> archive.length() > 0);
  }

  @ParameterizedTest
  @MethodSource("javaHomes")
  void runsItsNativeCode(Path java) throws Exception {
    Native.assumeBuilt();
    Map<String, String> environment = Map.of("JAVA_HOME", java.toString(), "QWSNM_CACHE", "");
    String command = "./qwsnm denoise in.jpg -o native.png --backend cpu --overwrite";
    Run run = Child.start(folder, environment, "sh", "-c", command).finish().succeeds();
    assertThat(run.err()).containsPattern(Native.BACKEND).doesNotContainIgnoringCase("warning");
  }

  @Test
  void runsWithNoHomeAndAnotherCollector() throws Exception {
    Child.start(
            folder,
            Map.of("QWSNM_JAVA_OPTS", "-XX:+UseG1GC"),
            "env",
            "-u",
            "HOME",
            "-u",
            "XDG_CACHE_HOME",
            "./qwsnm",
            "denoise",
            "in.jpg",
            "-o",
            "serial.png")
        .finish()
        .succeeds();
    assertThat(folder.resolve("serial.png")).isNotEmptyFile();
  }

  @Test
  void bashCompletesCommandsOptionsAndPresets() throws Exception {
    String script =
        """
        source "$0"
        try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_qwsnm; echo "${COMPREPLY[@]}"; }
        try qwsnm den; try qwsnm deblur --rep; try qwsnm denoise --preset b
        """;
    Run run =
        Child.start(folder, Map.of(), "bash", "-c", script, home.resolve("completion/qwsnm.bash"))
            .finish();
    assertThat(run.out().lines()).containsExactly("denoise", "--report", "balanced best");
  }

  @Test
  void theZipHoldsTheSameFilesAndEveryJarThatTheManifestNames() throws IOException {
    try (Stream<Path> files = Files.walk(home);
        JarFile jar = new JarFile(home.resolve("qwsnm.jar").toFile())) {
      assertThat(entries(NAME + ".zip"))
          .containsExactlyInAnyOrderElementsOf(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> home.getParent().relativize(file).toString())
                  .toList());
      assertThat(home.resolve("lib").toFile().list())
          .containsExactlyInAnyOrder(
              jar.getManifest()
                  .getMainAttributes()
                  .getValue("Class-Path")
                  .replace("lib/", "")
                  .split(" "));
    }
    assertThat(Files.readString(home.resolve("bin/qwsnm.cmd")))
        .contains("qwsnm.jar", "\r\n")
        .doesNotContainPattern("[^\r]\n");
  }

  @Test
  void theNoticesNameEveryLibraryWithALicence() throws IOException {
    String notices = Files.readString(home.resolve("THIRD-PARTY.txt"));
    assertThat(notices).doesNotContainIgnoringCase("unknown license");
    assertThat(home.resolve("lib").toFile().list())
        .isNotEmpty()
        .allSatisfy(
            jar ->
                assertThat(notices)
                    .contains(jar.replaceFirst("-(\\d.*?)(-(linux|windows).*)?\\.jar", ":$1")));
    assertThat(home.resolve("bin/build-if-stale")).doesNotExist();
  }

  @Test
  void theLibraryComesWithSourcesAndJavadocAndWithoutTheCommand() throws IOException {
    assertThat(entries(NAME + ".jar"))
        .contains("dev/qwsnm/Restorer.class")
        .noneMatch(name -> name.matches(".*/(cli|io|batch|report)/.*"));
    assertThat(entries(NAME + "-sources.jar")).contains("dev/qwsnm/Restorer.java");
    assertThat(entries(NAME + "-javadoc.jar"))
        .contains("dev/qwsnm/Restorer.html")
        .noneMatch(name -> name.contains("internal"));
  }

  private static List<String> entries(String archive) throws IOException {
    try (ZipFile zip = new ZipFile(TARGET.resolve(archive).toFile())) {
      return zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }
}
