package dev.qwsnm.internal.backend;

import dev.qwsnm.internal.backend.Workspace.Buffer;

/**
 * A change of each pixel, such as a {@link Curve}, that is ready for the images of one workspace.
 */
@FunctionalInterface
public interface Mapping {
  /** Sets out to the changed image. */
  void apply(Buffer out, Buffer image);
}
