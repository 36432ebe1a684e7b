package dev.qwsnm.internal.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.qwsnm.Image;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Scenes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the tests of folder runs share. */
final class Folders {
  private Folders() {}

  /** Writes a small noisy picture that depends on its name. */
  static Path picture(Path file) throws IOException {
    Image image = Noise.add(Scenes.image(9, 8, 3), 15, file.getFileName().toString().hashCode());
    Files.createDirectories(file.getParent());
    OutputFiles.write(new Picture(image, null, Depth.EIGHT_BIT), file);
    return file;
  }

  /** Returns the arguments of a quick denoising. */
  static Object[] denoise(Object input, Object output, Object... more) {
    return Stream.concat(
            Stream.of(
                "denoise",
                input,
                "-o",
                output,
                "--sigma=15",
                "--patch=2",
                "--group=4",
                "--window=2",
                "--step=2"),
            Stream.of(more))
        .toArray();
  }

  /** Lists the files under a folder, hidden ones too, by their sorted relative names. */
  static List<String> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  static JsonObject json(Run run) {
    return JsonParser.parseString(run.out()).getAsJsonObject();
  }

  /** Returns one field of each file's record. */
  static List<String> column(Run run, String field) {
    return json(run).getAsJsonArray("files").asList().stream()
        .map(record -> record.getAsJsonObject().get(field))
        .map(value -> value.isJsonNull() ? "" : value.getAsString())
        .toList();
  }
}
