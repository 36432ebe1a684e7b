package dev.qwsnm.internal.cli.console;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Shows what the library says to System.Logger, which ends in java.util.logging, as messages. */
public final class LibraryLog extends Handler {
  /** Held here because the log manager keeps loggers, and so their handlers, only weakly. */
  private static final Logger LIBRARY = Logger.getLogger("dev.qwsnm");

  private final Messages messages;

  private LibraryLog(Messages messages) {
    this.messages = messages;
  }

  public static LibraryLog showOn(Messages messages) {
    LibraryLog log = new LibraryLog(messages);
    LIBRARY.setUseParentHandlers(false);
    LIBRARY.addHandler(log);
    return log;
  }

  @Override
  public void publish(LogRecord entry) {
    String text = new SimpleFormatter().formatMessage(entry);
    if (entry.getLevel().intValue() >= Level.WARNING.intValue()) {
      messages.warning(text);
    } else {
      messages.info(text);
    }
  }

  @Override
  public void flush() {
    // Messages flushes every line.
  }

  @Override
  public void close() {
    LIBRARY.removeHandler(this);
    LIBRARY.setUseParentHandlers(true);
  }
}
