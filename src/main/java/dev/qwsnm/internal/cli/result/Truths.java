package dev.qwsnm.internal.cli.result;

import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.batch.file.Destination;
import dev.qwsnm.internal.batch.file.FileDestination;
import dev.qwsnm.internal.batch.file.FolderDestination;
import dev.qwsnm.internal.batch.file.Notices;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.report.Truth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the clean picture of each input: the one file, or its namesake in a folder. */
public record Truths(Path root, Destination destination) {
  /** In a folder's run, a truth that cannot be used costs only that picture's PSNR. */
  @Nullable Truth of(
      Plan.Transfer file,
      Picture degraded,
      UnaryOperator<Picture> crop,
      Streams streams,
      Notices messages)
      throws IOException {
    try {
      Path clean = Files.isDirectory(root) ? find(file) : root;
      return matched(crop.apply(streams.read(clean, false).pages().get(0)), degraded, clean);
    } catch (IOException | IllegalArgumentException e) {
      if (destination instanceof FileDestination) {
        throw e;
      }
      messages.warning(file.input() + " is reported without PSNR: " + e.getMessage());
      return null;
    }
  }

  private static Truth matched(Picture truth, Picture degraded, Path name) {
    try {
      return new Truth(
          truth.withColour(Images.finite(truth.colour())),
          degraded.withColour(Images.finite(degraded.colour())));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--truth " + name + ": " + e.getMessage(), e);
    }
  }

  /** Takes the input's own name, or else the first picture that differs only in its extension. */
  private Path find(Plan.Transfer file) throws IOException {
    Path below =
        destination instanceof FolderDestination into
            ? into.folder().relativize(file.output())
            : Path.of("any");
    Path namesake = root.resolve(below).resolveSibling(String.valueOf(file.input().getFileName()));
    Path folder = namesake.getParent();
    if (Files.exists(namesake) || folder == null || !Files.isDirectory(folder)) {
      return namesake;
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(other -> Format.ofName(other).isPresent() && stem(other).equals(stem(namesake)))
          .sorted()
          .findFirst()
          .orElse(namesake);
    }
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }
}
