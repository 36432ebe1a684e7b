package dev.qwsnm.internal.batch;

import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.output.Leftovers;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Lists what lies under the inputs. It follows symbolic links, but not round or into the output.
 */
final class InputWalk {
  private static final String IN_OUTPUT = "it is in the output folder";

  private final Path output;
  private final List<Path> folders = new ArrayList<>();
  private final Set<Path> files = new HashSet<>();
  private final List<Found> found = new ArrayList<>();
  private final Consumer<String> warnings;

  /** One folder is mirrored by the output itself; several inputs keep their names, as with cp. */
  InputWalk(List<Path> inputs, Path output, Consumer<String> warnings) {
    this.output = Places.real(output);
    this.warnings = warnings;
    boolean allInOutput = inputs.stream().allMatch(in -> Places.real(in).startsWith(this.output));
    List<Path> named = new ArrayList<>();
    for (Path input : inputs) {
      Path real = Places.real(input);
      boolean folder = Files.isDirectory(input);
      // A pattern such as * also matches the results of the last run.
      boolean result =
          real.equals(this.output)
              ? inputs.size() > 1
              : real.startsWith(this.output) && !folder && !allInOutput;
      if (result) {
        passOverAloud(input, nameOf(input), IN_OUTPUT);
      } else {
        named.add(input);
        if (folder) {
          folders.add(real);
        }
      }
    }
    named.forEach(input -> start(input, inputs.size() == 1));
  }

  List<Found> found() {
    return found;
  }

  /** Whether the next walk would take a file at this real place as an input. */
  boolean reads(Path place) {
    return files.contains(place)
        || (!isResult(place) && folders.stream().anyMatch(place::startsWith));
  }

  private void start(Path input, boolean alone) {
    if (Files.isDirectory(input)) {
      Path name = alone ? input.getFileSystem().getPath("") : nameOf(input);
      list(input, name, List.of(Places.real(input)));
    } else if (Files.exists(input)) {
      take(input, nameOf(input), Places.real(input), true);
    } else {
      found.add(Found.unreadable(input, nameOf(input), FileException.absent(input)));
    }
  }

  private static Path nameOf(Path input) {
    Path name = input.toAbsolutePath().normalize().getFileName();
    return name == null ? input.getFileSystem().getPath("") : name;
  }

  /** The trail has the real places of the folders that led here, this one's last. */
  private void list(Path folder, Path name, List<Path> trail) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(entries::add);
    } catch (IOException | DirectoryIteratorException e) {
      found.add(Found.unreadable(folder, name, FileException.listing(folder, e)));
    }
    entries.removeIf(Leftovers::isTemporary);
    entries.forEach(entry -> visit(entry, name.resolve(entry.getFileName()), trail));
  }

  private void visit(Path entry, Path name, List<Path> trail) {
    boolean link = Files.isSymbolicLink(entry);
    Path real =
        link ? Places.real(entry) : trail.get(trail.size() - 1).resolve(entry.getFileName());
    if (isResult(real)) {
      if (link) {
        passOverAloud(entry, name, IN_OUTPUT);
      }
    } else if (!Files.isDirectory(entry)) {
      take(entry, name, real, false);
    } else if (trail.stream().anyMatch(above -> above.startsWith(real))) {
      passOverAloud(entry, name, "it leads back to a folder above it");
    } else {
      list(entry, name, Stream.concat(trail.stream(), Stream.of(real)).toList());
    }
  }

  /** A pipe or a device could block for ever. A broken link named like a picture is reported. */
  private void take(Path file, Path name, Path real, boolean asked) {
    if (Files.isRegularFile(file) || (!Files.exists(file) && Format.ofName(name).isPresent())) {
      files.add(real);
      found.add(Found.file(file, name, asked));
    } else {
      found.add(Found.passedOver(file, name, "it is not an ordinary file"));
    }
  }

  /** All in the output folder counts as a result, but for input folders that were named there. */
  private boolean isResult(Path place) {
    return place.startsWith(output)
        && folders.stream().noneMatch(in -> in.startsWith(output) && place.startsWith(in));
  }

  private void passOverAloud(Path path, Path name, String reason) {
    found.add(Found.passedOver(path, name, reason));
    warnings.accept(path + " is passed over, since " + reason);
  }
}
