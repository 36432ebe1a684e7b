package dev.qwsnm.internal.batch.file;

import dev.qwsnm.internal.batch.Places;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.output.OutputFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What was named as the output of a run.
 *
 * @param endsInSeparator whether it was spelled as a folder, which a Path does not remember
 */
public record OutputName(Path file, boolean endsInSeparator, boolean overwrite) {
  /** Fails unless the picture can and may be written. */
  public void check() throws FileException {
    if (!Streams.isStandard(file)) {
      OutputFiles.checkWritable(file);
      requireFree(file);
    }
  }

  /** The same for a file that comes with the picture, and must not take the place of another. */
  public void checkCompanion(Path companion, List<Path> others) throws FileException {
    boolean standard = Streams.isStandard(companion);
    if (!standard) {
      OutputFiles.checkWritable(companion);
    }
    Path place = Places.real(companion);
    if (place.equals(Places.real(file))
        || others.stream()
            .anyMatch(other -> !Streams.isStandard(other) && place.equals(Places.real(other)))) {
      throw new IllegalArgumentException(
          companion + " is named twice; give each file its own name");
    }
    if (!standard) {
      requireFree(companion);
    }
  }

  private void requireFree(Path target) throws FileException {
    if (!overwrite && Files.exists(target)) {
      throw FileException.writing(
          target, "it exists and is left as it is; add --overwrite to replace it");
    }
  }
}
