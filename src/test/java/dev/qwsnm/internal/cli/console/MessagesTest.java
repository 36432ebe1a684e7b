package dev.qwsnm.internal.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class MessagesTest {
  private final StringWriter err = new StringWriter();

  @Test
  void aTerminalShowsTheBarWithTheTimeLeftAndThenErasesIt() throws InterruptedException {
    showHalfway(true, Duration.ofHours(1));
    assertThat(err.toString())
        .containsPattern("\rdenoise +50%.* 2/4 .* / \\d:\\d\\d:\\d\\d")
        .endsWith(" \r")
        .doesNotContain("\n");
  }

  @Test
  void aLogGetsWholeLines() throws InterruptedException {
    showHalfway(false, Duration.ZERO);
    assertThat(err.toString()).startsWith("qwsnm: denoise").endsWith("\n").doesNotContain("\r");
  }

  @Test
  void aLogGetsNothingBeforeItsInterval() throws InterruptedException {
    try (ProgressDisplay progress =
        new ProgressDisplay("denoise", 1, messages(false), Duration.ofHours(1))) {
      progress.newFile().accept(0.5);
      Thread.sleep(500);
    }
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void theLibrarysLogBecomesPlainLinesAndQuietKeepsWarnings() {
    Messages messages = messages(false);
    System.Logger logger = System.getLogger("dev.qwsnm.internal.Example");
    LibraryLog log = LibraryLog.showOn(messages);
    try {
      logger.log(Level.DEBUG, "detail");
      logger.log(Level.INFO, "using {0} lanes", 8);
      messages.setQuiet(true);
      logger.log(Level.INFO, "chatter");
      logger.log(Level.WARNING, "slow");
    } finally {
      log.close();
    }
    assertThat(err.toString().lines())
        .containsExactly("qwsnm: using 8 lanes", "qwsnm: warning: slow");
  }

  private void showHalfway(boolean terminal, Duration logInterval) throws InterruptedException {
    try (ProgressDisplay progress =
        new ProgressDisplay("denoise", 4, messages(terminal), logInterval)) {
      progress.newFile().accept(1);
      progress.newFile().accept(0.5);
      DoubleConsumer retried = progress.newFile();
      DoubleStream.of(0.5, 0.1, 0.5).forEach(retried);
      while (!err.toString().contains("50%")) {
        Thread.sleep(10);
      }
    }
  }

  private Messages messages(boolean terminal) {
    return new Messages(new PrintWriter(err), terminal);
  }
}
