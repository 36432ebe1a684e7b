package dev.qwsnm.internal.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeftoversTest {
  @TempDir private Path folder;

  @Test
  void aShardClearsOnlyThoseOfItsOwnOutputsAndAWholeRunClearsAll() throws IOException {
    Path own = leftoverOf("a.png");
    Path foreign = leftoverOf("b.png");
    Path download = Files.createFile(folder.resolve("c.png.part"));
    Leftovers.clear(List.of(folder.resolve("a.png")), false);
    assertThat(own).doesNotExist();
    assertThat(foreign).exists();
    Leftovers.clear(List.of(folder.resolve("a.png")), true);
    assertThat(foreign).doesNotExist();
    assertThat(download).exists();
  }

  @Test
  void aFileThatIsBeingWrittenOrIsLockedStays() throws IOException {
    Path output = folder.resolve("a.png");
    Path locked = leftoverOf("a.png");
    try (FileChannel channel = FileChannel.open(locked, StandardOpenOption.WRITE)) {
      channel.lock();
      OutputFiles.write(
          output,
          true,
          out -> {
            Leftovers.clear(List.of(output), true);
            out.write('x');
          });
    }
    assertThat(output).hasContent("x");
    assertThat(locked).exists();
  }

  private Path leftoverOf(String output) throws IOException {
    return Files.createFile(
        folder.resolve(".qwsnm-" + PartFile.tagOf(Path.of(output)) + "-0.part"));
  }
}
