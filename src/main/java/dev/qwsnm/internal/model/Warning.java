package dev.qwsnm.internal.model;

/** Something that the user should know about a result. Its type says what. */
public interface Warning {
  /** Returns the cause and what to try, in one sentence. */
  String sentence();
}
