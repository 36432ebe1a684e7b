package dev.qwsnm.internal.cli;

/** Takes what the user is told about a file, a line at a time. */
interface Notices {
  void info(String text);

  void warning(String text);
}
