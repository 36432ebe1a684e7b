package dev.qwsnm.internal.plain;

import dev.qwsnm.internal.backend.Workspace.Buffer;

/** A working image: interleaved, row-major samples. */
final class Samples implements Buffer {
  private final float[] values;

  Samples(float[] values) {
    this.values = values;
  }

  static float[] of(Buffer image) {
    return ((Samples) image).values;
  }
}
