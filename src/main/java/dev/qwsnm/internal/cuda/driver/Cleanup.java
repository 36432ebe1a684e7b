package dev.qwsnm.internal.cuda.driver;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Releases resources in the reverse order of their making. Every release is tried, and their status
 * is ignored: after a device fault all calls fail, and the first error is the one to report.
 */
public final class Cleanup implements AutoCloseable {
  private final Deque<Runnable> releases = new ArrayDeque<>();

  public void add(Runnable release) {
    releases.push(release);
  }

  /** Takes over the release of device memory. */
  public DeviceMemory own(DeviceMemory memory) {
    add(memory::close);
    return memory;
  }

  @Override
  public void close() {
    while (!releases.isEmpty()) {
      releases.pop().run();
    }
  }
}
