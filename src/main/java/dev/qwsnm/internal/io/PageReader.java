package dev.qwsnm.internal.io;

import java.io.IOException;
import java.util.List;

/** Decodes the pages of an open file one at a time, so that a long stack is never held. */
@FunctionalInterface
public interface PageReader {
  /** Returns one picture, or one for each band that is neither colour nor alpha. */
  List<Picture> read(int page) throws IOException;
}
