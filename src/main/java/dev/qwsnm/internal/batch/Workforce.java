package dev.qwsnm.internal.batch;

import java.util.List;
import java.util.function.Consumer;

/** Opens the workers of a run. */
@FunctionalInterface
public interface Workforce {
  List<Worker> open(int files, Consumer<String> warnings);
}
