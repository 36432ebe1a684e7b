package dev.qwsnm.internal.backend;

import dev.qwsnm.internal.backend.Workspace.Buffer;

/**
 * Periodic convolution A with one kernel, and its regularised inverse. A·X is the vector part of
 * the Hamilton convolution, with the kernel on the left. Closing it, or its workspace, frees the
 * kernel's spectrum.
 */
public interface Fourier extends AutoCloseable {
  /** Sets out = A·image. */
  void convolve(Buffer out, Buffer image);

  /** Takes the data Y for the solves that follow. */
  void observe(Buffer data);

  /** The X step: sets out to the X that minimises ‖A·X − Y‖² + penalty(X − prior). */
  void solve(Buffer out, Buffer prior, Penalty penalty);

  /** Sets out = data − A·X, where X minimises ‖A·X − data‖² + penalty(X). */
  void misfit(Buffer out, Buffer data, Penalty penalty);

  @Override
  default void close() {
    // On the heap, the garbage collector owns the spectra.
  }
}
