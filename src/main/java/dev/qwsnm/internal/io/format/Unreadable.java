package dev.qwsnm.internal.io.format;

import java.io.IOException;

/** A sound file of a kind that is not read. The message names the kind, and how to convert it. */
public final class Unreadable extends IOException {
  private static final long serialVersionUID = 1;

  public Unreadable(String reason) {
    super(reason);
  }
}
