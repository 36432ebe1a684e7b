package dev.qwsnm.internal.batch.file;

import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.batch.Shard;
import dev.qwsnm.internal.io.format.FileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** Where the results of a run go: to one file, or into a folder. */
public sealed interface Destination permits FileDestination, FolderDestination {
  Plan plan(Shard shard, Consumer<String> warnings);

  /** Returns where the files go that are asked for beside a picture. */
  Map<Companion, Path> companionsOf(Plan.Transfer file);

  /** Refuses a file whose outputs cannot be written, before it is decoded. */
  default void check(Plan.Transfer file) throws FileException {}

  /** Makes room for a file's outputs, once it is decoded and a device is open. */
  default void prepare(Plan.Transfer file) throws FileException {}
}
