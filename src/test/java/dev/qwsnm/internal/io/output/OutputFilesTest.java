package dev.qwsnm.internal.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qwsnm.internal.io.format.FileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFilesTest {
  @TempDir private Path folder;

  @Test
  void theNameAppearsOnlyAtTheEndAndWithOrdinaryPermissions() throws IOException {
    Path file = folder.resolve("out");
    OutputFiles.write(
        file,
        true,
        out -> {
          out.write('x');
          out.flush();
          assertThat(file).doesNotExist();
        });
    assertThat(file).hasContent("x");
    Path ordinary = Files.createFile(folder.resolve("ordinary"));
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(Files.getPosixFilePermissions(ordinary));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw-r--", "r--r--r--"})
  void aReplacedFileKeepsItsPermissions(String bits) throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(bits));

    OutputFiles.write(file, true, out -> out.write('x'));

    assertThat(file).hasContent("x");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file))).isEqualTo(bits);
  }

  @Test
  @EnabledIfSystemProperty(
      named = "user.name",
      matches = "root",
      disabledReason = "only root gives files away")
  void aReplacedFileKeepsItsOwnerAndGroup() throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "old");
    Files.setAttribute(file, "unix:uid", 1234);
    Files.setAttribute(file, "unix:gid", 4321);

    OutputFiles.write(file, true, out -> out.write('x'));

    assertThat(Files.readAttributes(file, "unix:uid,gid"))
        .isEqualTo(Map.of("uid", 1234, "gid", 4321));
  }

  @Test
  void aFailureHalfwayLeavesTheFolderAsItWas() throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "old");
    OutputFiles.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    assertThatExceptionOfType(FileException.class)
        .isThrownBy(() -> OutputFiles.write(file, true, failing))
        .withMessageContainingAll(file.toString(), "No space left");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @Test
  void theCheckLeavesNothingBehind() throws IOException {
    OutputFiles.checkWritable(folder.resolve("out"));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theCheckRefusesAFolderAMissingFolderAndAnImpossibleName() {
    for (Path file :
        new Path[] {folder, folder.resolve("absent/out"), folder.resolve("x".repeat(300))}) {
      assertThatExceptionOfType(FileException.class)
          .isThrownBy(() -> OutputFiles.checkWritable(file));
    }
  }

  @Test
  void aFileThatAppearsMeanwhileIsNotReplacedUnasked() throws IOException {
    Path file = folder.resolve("late.png");
    assertThatThrownBy(
            () -> OutputFiles.write(file, false, out -> Files.writeString(file, "theirs")))
        .hasMessageContainingAll("appeared during the run", "--overwrite");
    assertThat(file).hasContent("theirs");
    OutputFiles.write(folder.resolve("free.png"), false, out -> out.write('x'));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("late.png", "free.png");
  }
}
