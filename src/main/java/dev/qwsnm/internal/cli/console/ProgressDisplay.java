package dev.qwsnm.internal.cli.console;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A progress bar with the time left: live on a terminal, and an occasional line in a log. */
public final class ProgressDisplay implements AutoCloseable {
  /** How often a line is printed where stderr is no terminal. */
  public static final Duration LOG_INTERVAL = Duration.ofSeconds(30);

  private static final int STEPS = 100;
  private static final int COLUMNS = 72;
  private static final int REDRAW_MILLIS = 200;

  private final Messages messages;
  private final Duration logInterval;
  private final ProgressBar bar;
  private long lastLogged = System.nanoTime();
  private boolean closed;

  /** The bar counts hundredths for one file, and files for several. */
  public ProgressDisplay(String task, int files, Messages messages, Duration logInterval) {
    this.messages = messages;
    this.logInterval = logInterval;
    this.bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax((long) STEPS * files)
            .setUnit("", files == 1 ? 1 : STEPS)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(REDRAW_MILLIS)
            .continuousUpdate()
            .setConsumer(new DelegatingProgressBarConsumer(this::show, COLUMNS))
            .build()
            .setExtraMessage("taken / left");
  }

  /** Returns a listener for one file's finished share. A second try does not move the bar back. */
  public DoubleConsumer newFile() {
    AtomicLong reached = new AtomicLong();
    return fraction -> {
      long steps = (long) (fraction * STEPS);
      long gain = steps - reached.getAndAccumulate(steps, Math::max);
      if (gain > 0) {
        bar.stepBy(gain);
      }
    };
  }

  /** Called from the bar's own thread. */
  private synchronized void show(String line) {
    if (closed) {
      return;
    }
    if (messages.isTerminal()) {
      messages.status(line);
    } else if (System.nanoTime() - lastLogged >= logInterval.toNanos()) {
      messages.info(line);
      lastLogged = System.nanoTime();
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    bar.close();
    messages.clearStatus();
  }
}
