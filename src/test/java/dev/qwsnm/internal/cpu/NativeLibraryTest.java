package dev.qwsnm.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import dev.qwsnm.testing.Native;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each load is in a class loader of its own, from a jar that the test makes. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "a loaded library cannot be deleted")
class NativeLibraryTest {
  private static final String OWN =
      NativeLibrary.fileFor(System.getProperty("os.name"), System.getProperty("os.arch"));

  @TempDir private Path folder;
  private Path temporary;

  @BeforeEach
  void makeTemporaryFolder() throws IOException {
    assumeThat(OWN).as("a library for this system").isNotNull();
    temporary = Files.createDirectory(folder.resolve("my temporary"));
  }

  @Test
  void loadsInSeveralClassLoadersAndLeavesNothing() throws Exception {
    Path jar = wholeJar();
    for (int i = 0; i < 3; i++) {
      assertThat(load(jar, Map.of())).isEmpty();
    }
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void loadsFromAnArchiveThatOnlyItsClassLoaderKnows() throws Exception {
    assertThat(load(Files.move(wholeJar(), folder.resolve("bundle.war")), Map.of())).isEmpty();
  }

  @Test
  void loadsWhileTheTemporaryFolderIsJcudasAndHasGone() throws Exception {
    String gone = temporary.resolve("qwsnm-cuda123").toString();
    assertThat(load(wholeJar(), Map.of("java.io.tmpdir", gone))).isEmpty();
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void saysThatTheTemporaryFolderCannotBeWritten() throws Exception {
    String file = Files.createFile(folder.resolve("a file")).toString();
    assertThat(load(jarWith(Map.of(OWN, new byte[1])), Map.of("java.io.tmpdir", file)))
        .contains("cannot be unpacked in " + file, "set java.io.tmpdir");
  }

  @Test
  void saysThatThereWasNoCompiler() throws Exception {
    assertThat(load(jarWith(Map.of()), Map.of())).contains("without a C++ compiler", "g++");
  }

  @Test
  void saysThatTheJarIsForAnotherSystem() throws Exception {
    assertThat(load(jarWith(Map.of("windows-x86_64.dll", new byte[1])), Map.of()))
        .contains("another system", "-Prelease");
  }

  @Test
  void saysThatNoJarSuitsThisProcessor() throws Exception {
    assertThat(load(jarWith(Map.of()), Map.of("os.arch", "riscv64")))
        .contains("no native code for", "riscv64");
  }

  /** Only the version in its header is spoilt. Java would print a warning about mere rubbish. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void saysWhatTheLoaderSaysAndLeavesNothing() throws Exception {
    byte[] spoilt = ownLibrary();
    spoilt[6] = 99;
    assertThat(load(jarWith(Map.of(OWN, spoilt)), Map.of()))
        .contains("does not load (", "build qwsnm on this system")
        .hasLineCount(1);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aGivenFileComesBeforeTheJar() throws Exception {
    Path file = folder.resolve(OWN);
    Map<String, String> given = Map.of("qwsnm.library", file.toString());
    assertThat(load(wholeJar(), given)).contains("correct qwsnm.library");
    Files.write(file, ownLibrary());
    assertThat(load(jarWith(Map.of()), given)).isEmpty();
  }

  @Test
  void eachFolderIsNewAndOnlyItsOwners() throws IOException {
    Path first = NativeLibrary.createPrivateFolder(temporary);
    assertThat(NativeLibrary.createPrivateFolder(temporary)).isNotEqualTo(first);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(first)))
        .isEqualTo("rwx------");
  }

  @Test
  void onlyOldLeftoversOfOursAreRemoved() throws IOException {
    for (String name : List.of("qwsnm-cpu-old", "qwsnm-cpu-new", "other-old")) {
      Path left = Files.createDirectory(temporary.resolve(name));
      Files.createFile(left.resolve("a.dll"));
      if (name.endsWith("old")) {
        Files.setLastModifiedTime(left, FileTime.fromMillis(1000));
      }
    }
    Files.createSymbolicLink(temporary.resolve("qwsnm-cpu-link"), Path.of("other-old"));

    NativeLibrary.removeLeftovers(temporary.toFile(), "a.dll");

    assertThat(temporary.toFile().list())
        .containsExactlyInAnyOrder("qwsnm-cpu-new", "other-old", "qwsnm-cpu-link");
    assertThat(temporary.resolve("other-old/a.dll")).exists();
  }

  @ParameterizedTest
  @CsvSource({
    "Linux, amd64, linux-x86_64.so",
    "Linux, aarch64, linux-aarch64.so",
    "Windows 11, amd64, windows-x86_64.dll",
    "Mac OS X, x86_64, macos-x86_64.dylib",
    "Mac OS X, aarch64, macos-aarch64.dylib",
    "Windows 11, aarch64,",
    "Windows 10, x86,",
    "FreeBSD, amd64,"
  })
  void knowsEachSystemByJavasNames(String system, String processor, String file) {
    assertThat(NativeLibrary.fileFor(system, processor)).isEqualTo(file);
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void findsTheInstructionsThatLinuxLists() throws IOException {
    Native.assumeBuilt();
    List<String> flags = List.of(Files.readString(Path.of("/proc/cpuinfo")).split("\\s+"));
    boolean avx2 = flags.containsAll(List.of("avx2", "fma", "bmi1", "bmi2"));
    boolean avx512 = flags.containsAll(List.of("avx512f", "avx512bw", "avx512dq", "avx512vl"));
    assertThat(InstructionSet.fastest().name())
        .isEqualTo(avx512 ? "AVX-512" : avx2 ? "AVX2" : "SSE2");
  }

  /** Returns the failure, or nothing. */
  private String load(Path jar, Map<String, String> settings) throws Exception {
    Properties before = (Properties) System.getProperties().clone();
    System.clearProperty("qwsnm.library");
    System.setProperty("java.io.tmpdir", temporary.toString());
    settings.forEach(System::setProperty);
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      Class<?> type = loader.loadClass(NativeLibrary.class.getName());
      return ((Optional<?>) type.getMethod("failure").invoke(null))
          .map(Object::toString)
          .orElse("");
    } finally {
      System.setProperties(before);
    }
  }

  private Path wholeJar() throws IOException {
    return jarWith(Map.of(OWN, ownLibrary()));
  }

  private Path jarWith(Map<String, byte[]> libraries) throws IOException {
    Path jar = Files.createTempFile(folder, "my library", ".jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> type : List.of(NativeLibrary.class, NativeCalls.class)) {
        String name = type.getName().replace('.', '/') + ".class";
        zip.putNextEntry(new ZipEntry(name));
        zip.write(resource(name));
      }
      for (Map.Entry<String, byte[]> library : libraries.entrySet()) {
        zip.putNextEntry(new ZipEntry(NativeLibrary.RESOURCES + library.getKey()));
        zip.write(library.getValue());
      }
    }
    return jar;
  }

  private static byte[] ownLibrary() throws IOException {
    Native.assumeBuilt();
    String given = System.getProperty("qwsnm.library");
    return given == null
        ? resource(NativeLibrary.RESOURCES + OWN)
        : Files.readAllBytes(Path.of(given));
  }

  private static byte[] resource(String name) throws IOException {
    try (var in = NativeLibrary.class.getResourceAsStream("/" + name)) {
      return in.readAllBytes();
    }
  }
}
