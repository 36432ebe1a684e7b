package dev.qwsnm.internal.io.netpbm;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** The words of a Netpbm header, and the numbers of its plain kinds. A # starts a comment. */
final class PnmWords {
  private static final int LONGEST_WORD = 64;

  private final InputStream in;
  private long position;

  PnmWords(InputStream in) {
    this.in = in;
  }

  /** Returns the number of bytes taken. After a word, that includes the one blank which ends it. */
  long position() {
    return position;
  }

  String word() throws IOException {
    StringBuilder word = new StringBuilder();
    for (int c = nextVisible(); c > ' '; c = next()) {
      if (word.append((char) c).length() > LONGEST_WORD) {
        throw new IOException("its header is not text");
      }
    }
    return word.toString();
  }

  int number(String name, int least, int most) throws IOException {
    long value = 0;
    int c = nextVisible();
    for (; c >= '0' && c <= '9' && value <= most; c = next()) {
      value = 10 * value + c - '0';
    }
    if (c > ' ' || value < least || value > most) {
      throw new IOException(name + " is not a number from " + least + " to " + most);
    }
    return (int) value;
  }

  /** Reads a pixel of a plain bitmap, which needs no blank after it. */
  int bit() throws IOException {
    int c = nextVisible();
    if (c != '0' && c != '1') {
      throw new IOException("a pixel is neither 0 nor 1");
    }
    return c - '0';
  }

  private int nextVisible() throws IOException {
    for (int c = next(); c >= 0; c = next()) {
      if (c > ' ') {
        return c;
      }
    }
    throw new EOFException();
  }

  /** Returns the next byte, with a comment counting as the line break that ends it. */
  private int next() throws IOException {
    boolean inComment = false;
    while (true) {
      int c = in.read();
      position++;
      inComment |= c == '#';
      if (!inComment || c < 0 || c == '\n' || c == '\r') {
        return c;
      }
    }
  }
}
