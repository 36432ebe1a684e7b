package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Workspace;

/** An interleaved image. */
public final class Samples implements Workspace.Buffer {
  private final float[] values;

  Samples(float[] values) {
    this.values = values;
  }

  public static float[] of(Workspace.Buffer buffer) {
    return ((Samples) buffer).values;
  }
}
