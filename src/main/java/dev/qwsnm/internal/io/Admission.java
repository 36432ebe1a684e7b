package dev.qwsnm.internal.io;

import dev.qwsnm.internal.io.format.FileException;
import java.nio.file.Path;

/** Decides from a file's header, before any pixel is decoded, whether and when it is read. */
@FunctionalInterface
public interface Admission {
  /** Lets in whatever is within the limits. */
  Admission ANY = (name, extent) -> {};

  /** Throws to refuse the file. It may wait, as for memory. */
  void admit(Path name, Extent extent) throws FileException;
}
