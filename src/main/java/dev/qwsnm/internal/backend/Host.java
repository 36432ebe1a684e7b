package dev.qwsnm.internal.backend;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The processor, on which estimates are made so that they do not depend on the device.
 *
 * @param backends opens one with a single thread
 */
public record Host(Workers workers, Supplier<ComputeBackend> backends) {
  public ComputeBackend open() {
    return backends.get();
  }

  /** Applies a function to each item, side by side. */
  public <T, R> List<R> map(List<T> items, Function<T, R> function) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
    workers.forEach(items.size(), (worker, i) -> results.set(i, function.apply(items.get(i))));
    return IntStream.range(0, items.size()).mapToObj(results::get).toList();
  }

  /** Returns the host for work inside such a function. */
  public Host alone() {
    return new Host(Workers.ALONE, backends);
  }
}
