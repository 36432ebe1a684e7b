package dev.qwsnm.internal.batch.file;

/** Takes what the user is told about a file, a line at a time. */
public interface Notices {
  void info(String text);

  void warning(String text);
}
