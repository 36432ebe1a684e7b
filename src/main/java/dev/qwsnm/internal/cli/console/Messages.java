package dev.qwsnm.internal.cli.console;

import dev.qwsnm.internal.batch.file.Notices;
import java.io.PrintWriter;
import java.util.regex.Pattern;

/** All that goes to stderr: one-line messages, and below them on a terminal a status line. */
public final class Messages implements Notices {
  /** A file's name may hold line breaks and terminal escapes. */
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}+");

  private final PrintWriter err;
  private final boolean terminal;
  private boolean quiet;
  private int statusLength;

  public Messages(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  boolean isTerminal() {
    return terminal;
  }

  /** Leaves only warnings and errors. */
  public synchronized void setQuiet(boolean quiet) {
    this.quiet = quiet;
  }

  @Override
  public synchronized void info(String text) {
    if (!quiet) {
      print(text);
    }
  }

  @Override
  public void warning(String text) {
    print("warning: " + text);
  }

  public void error(String text) {
    print("error: " + text);
  }

  /** Draws over the previous status. For terminals only. */
  synchronized void status(String text) {
    if (!quiet) {
      err.print("\r" + text + " ".repeat(Math.max(0, statusLength - text.length())));
      err.flush();
      statusLength = text.length();
    }
  }

  synchronized void clearStatus() {
    if (statusLength > 0) {
      err.print("\r" + " ".repeat(statusLength) + "\r");
      err.flush();
      statusLength = 0;
    }
  }

  private synchronized void print(String text) {
    clearStatus();
    err.println("qwsnm: " + CONTROL.matcher(text).replaceAll(" "));
    err.flush();
  }
}
