package dev.qwsnm.internal.batch;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one shard is to do. Outputs are named over all inputs before the shard takes its share, so
 * that every shard agrees on them.
 *
 * @param refused what fails before it is read, each with a whole message
 * @param passedOver what is no picture, each with the reason
 */
public record Plan(List<Transfer> transfers, List<Remark> refused, List<Remark> passedOver) {
  /** A picture and its output. */
  public record Transfer(Path input, Path output) {}

  /** An input that gets no output. */
  public record Remark(Path input, String text) {}

  private static Plan empty() {
    return new Plan(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  /** Passes over some files, which serve the run in another way. */
  public Plan without(List<Path> files, String reason) {
    Set<Path> places = files.stream().map(Places::real).collect(Collectors.toSet());
    Map<Boolean, List<Transfer>> split =
        transfers.stream()
            .collect(
                Collectors.partitioningBy(
                    file -> !places.isEmpty() && places.contains(Places.real(file.input()))));
    return new Plan(
        split.getOrDefault(false, List.of()),
        refused,
        Stream.concat(
                passedOver.stream(),
                split.getOrDefault(true, List.of()).stream()
                    .map(file -> new Remark(file.input(), reason)))
            .toList());
  }

  /** Plans a run whose output is a file. */
  public static Plan ofFile(Path input, Path output, Shard shard) {
    Plan plan = empty();
    if (shard.takes(Objects.requireNonNullElse(input.getFileName(), input))) {
      plan.transfers.add(new Transfer(input, output));
    }
    return plan;
  }

  /**
   * Plans a run into a folder. The order of the inputs does not matter.
   *
   * @param extension that of the format asked for, or null where each file keeps its own
   */
  public static Plan ofFolder(
      List<Path> inputs,
      Path folder,
      @Nullable String extension,
      Shard shard,
      Consumer<String> warnings) {
    InputWalk walk = new InputWalk(inputs, folder, warnings);
    List<Found> found = distinctInOrder(walk.found());
    OutputNames names = new OutputNames(folder, extension);
    Map<Found, Path> outputs = assign(names, found);
    Plan plan = empty();
    for (Found one : found.stream().filter(one -> shard.takes(one.name())).toList()) {
      Path output = outputs.get(one);
      if (output == null) {
        (one.kind() == Found.Kind.PASSED_OVER ? plan.passedOver : plan.refused)
            .add(new Remark(one.path(), one.reason()));
      } else if (plan.add(one.path(), output, walk) && !output.equals(names.wish(one))) {
        warnings.accept(
            one.path() + " goes to " + output + ", since " + names.wish(one) + " is taken");
      }
    }
    return plan;
  }

  private static Map<Found, Path> assign(OutputNames names, List<Found> found) {
    try {
      return names.assign(found.stream().filter(f -> f.kind() == Found.Kind.PICTURE).toList());
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException(
          "'" + e.getInput() + "' is no file name here; if it is not ASCII, set LC_ALL=C.UTF-8", e);
    }
  }

  /** A file that is named twice is restored once. */
  private static List<Found> distinctInOrder(List<Found> found) {
    Set<List<Path>> seen = new HashSet<>();
    return found.stream()
        .sorted(
            Comparator.comparing((Found one) -> one.name().toString())
                .thenComparing(one -> one.path().toAbsolutePath().normalize()))
        .filter(one -> seen.add(List.of(one.name(), Places.real(one.path()))))
        .toList();
  }

  /** An output may be its own input, but never another one, now or in the next run. */
  private boolean add(Path input, Path output, InputWalk walk) {
    Path place = Places.real(output);
    boolean inPlace = place.equals(Places.real(input));
    if (inPlace && Files.isSymbolicLink(output)) {
      passedOver.add(new Remark(input, "its output is a symbolic link to it"));
      return false;
    }
    if (!inPlace && walk.reads(place)) {
      String cause = "it would lie among the inputs; choose another output folder";
      refused.add(new Remark(input, "cannot write " + output + " for " + input + ": " + cause));
      return false;
    }
    transfers.add(new Transfer(input, output));
    return true;
  }
}
