package dev.qwsnm.internal.batch.file;

import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.batch.Shard;
import dev.qwsnm.internal.io.format.FileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One picture goes to a file, or to stdout. */
public record FileDestination(Path input, OutputName output, Map<Companion, Path> companions)
    implements Destination {
  @Override
  public Plan plan(Shard shard, Consumer<String> warnings) {
    return Plan.ofFile(input, output.file(), shard);
  }

  @Override
  public Map<Companion, Path> companionsOf(Plan.Transfer file) {
    return companions;
  }

  @Override
  public void check(Plan.Transfer file) throws FileException {
    output.check();
    List<Path> taken = new ArrayList<>(List.of(input));
    for (Path companion : companions.values()) {
      output.checkCompanion(companion, taken);
      taken.add(companion);
    }
  }
}
