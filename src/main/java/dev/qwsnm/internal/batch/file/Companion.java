package dev.qwsnm.internal.batch.file;

import dev.qwsnm.internal.io.format.Format;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A file that may be written beside each picture. */
public enum Companion {
  TRACE("--trace", "trace", ".csv"),
  KERNEL("--save-kernel", "kernel", ".txt");

  private final String option;
  private final String noun;
  private final String extension;

  Companion(String option, String noun, String extension) {
    this.option = option;
    this.noun = noun;
    this.extension = extension;
  }

  String extension() {
    return extension;
  }

  /** Refuses a name that cannot be the folder of a run's files of this kind. */
  void checkFolder(Path root) {
    boolean namesAFile =
        Files.exists(root)
            || Streams.isStandard(root)
            || Format.ofName(root).isPresent()
            || root.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    if (namesAFile && !Files.isDirectory(root)) {
      throw new IllegalArgumentException(
          "with an output folder each picture has its own "
              + noun
              + "; give "
              + option
              + " a folder");
    }
  }
}
