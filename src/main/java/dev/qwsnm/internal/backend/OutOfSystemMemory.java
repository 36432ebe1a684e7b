package dev.qwsnm.internal.backend;

/** The system refused memory off the heap, which a larger heap would not cure. */
public final class OutOfSystemMemory extends OutOfMemoryError {
  private static final long serialVersionUID = 1;

  public OutOfSystemMemory(long bytes) {
    super(
        "the system has no "
            + (bytes >> 20)
            + " MB of memory left; close other programs, or use smaller tiles, as in --tile 1024");
  }
}
