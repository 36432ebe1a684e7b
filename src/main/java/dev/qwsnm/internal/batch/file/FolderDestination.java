package dev.qwsnm.internal.batch.file;

import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.batch.Shard;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.output.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Pictures go into a folder that mirrors the inputs, and their companions into others.
 *
 * @param extension that of the format asked for
 */
public record FolderDestination(
    List<Path> inputs, Path folder, @Nullable String extension, Map<Companion, Path> roots)
    implements Destination {
  /** Refuses options that are meant for one file, or that would replace inputs unasked. */
  public void check(OutputName output) throws IOException {
    require(
        !Streams.isStandard(folder) && inputs.stream().noneMatch(Streams::isStandard),
        "'-' is for one picture at a time; name one input and one output file, or only folders"
            + " and files");
    require(
        Files.exists(folder)
            ? Files.isDirectory(folder)
            : output.endsInSeparator() || Format.ofName(folder).isEmpty(),
        folder + " names a file, but these inputs need a folder; name one with -o");
    roots.forEach(Companion::checkFolder);
    require(
        output.overwrite() || !isInPlace(),
        folder + " is both input and output; choose another folder, or add --overwrite");
  }

  private boolean isInPlace() throws IOException {
    return inputs.size() == 1
        && Files.exists(folder)
        && Files.exists(inputs.get(0))
        && Files.isSameFile(inputs.get(0), folder);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  @Override
  public Plan plan(Shard shard, Consumer<String> warnings) {
    return Plan.ofFolder(inputs, folder, extension, shard, warnings);
  }

  @Override
  public Map<Companion, Path> companionsOf(Plan.Transfer file) {
    Map<Companion, Path> places = new TreeMap<>(roots);
    places.replaceAll(
        (kind, root) -> root.resolve(folder.relativize(file.output()) + kind.extension()));
    return places;
  }

  @Override
  public void prepare(Plan.Transfer file) throws FileException {
    OutputFiles.makeRoomFor(file.output());
    for (Path companion : companionsOf(file).values()) {
      OutputFiles.makeRoomFor(companion);
    }
  }
}
