package dev.qwsnm.internal.backend;

import java.util.OptionalLong;

/** Hardware that does the numerics. It serves one job at a time. */
public interface ComputeBackend extends AutoCloseable {
  /** Names the backend and what it runs on, in one line. */
  String description();

  /** Returns the memory that workspaces may fill, if it is not the heap. */
  default OptionalLong deviceBytes() {
    return OptionalLong.empty();
  }

  /** Returns the threads for the host's own passes over a picture. */
  default Workers workers() {
    return Workers.ALONE;
  }

  /** Replaces the listener of a device's work. A backend on the host tells it nothing. */
  default void watch(Activity listener) {}

  default Timeline timeline() {
    return Timeline.onHost();
  }

  /** Starts work on images of one shape. */
  Workspace open(Shape shape, Progress progress);

  @Override
  void close();
}
