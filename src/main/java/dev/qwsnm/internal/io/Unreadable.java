package dev.qwsnm.internal.io;

import java.io.IOException;

/** A sound file of a kind that is not read. The message names the kind, and how to convert it. */
final class Unreadable extends IOException {
  private static final long serialVersionUID = 1;

  Unreadable(String reason) {
    super(reason);
  }
}
