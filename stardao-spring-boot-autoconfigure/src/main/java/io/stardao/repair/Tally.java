package io.stardao.repair;

import io.stardao.dao.internal.Backoff;
import io.stardao.exception.DataException;
import io.stardao.exception.internal.Progress;
import io.stardao.transfer.BadRow;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The totals of one run, its pace, and who hears of it. */
final class Tally {
  private static final System.Logger LOG = System.getLogger(RowRepair.class.getName());
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(5);
  private static final int MAX_LISTED = 1000;

  private final String title;
  private final long nanosPerRow;
  private final @Nullable Consumer<? super RepairReport> listener;
  private final long start = System.nanoTime();
  private final List<BadRow> badRows = new ArrayList<>();
  private Duration nextLog = LOG_INTERVAL;
  private long nextTurn = start;
  private long repaired;
  private long sound;
  private long expiring;
  private long bad;
  private long staleClaims;

  Tally(String title, double maxRowsPerSecond, @Nullable Consumer<? super RepairReport> listener) {
    this.title = title;
    this.nanosPerRow = (long) (1e9 / maxRowsPerSecond);
    this.listener = listener;
  }

  /** Waits until another row may be looked at. A stall earns no more than a short burst. */
  void awaitTurn() {
    if (Thread.currentThread().isInterrupted()) {
      throw new DataException("The thread was interrupted");
    }
    if (nanosPerRow > 0) {
      long now = System.nanoTime();
      nextTurn = Math.max(nextTurn, now - TimeUnit.MILLISECONDS.toNanos(100)) + nanosPerRow;
      Backoff.sleep(Math.max(0, TimeUnit.NANOSECONDS.toMillis(nextTurn - now)));
    }
  }

  void sound() {
    sound++;
  }

  void repaired(boolean expiresAtOnce) {
    repaired++;
    expiring += expiresAtOnce ? 1 : 0;
  }

  void bad(@Nullable String id, String problem) {
    if (++bad <= MAX_LISTED) {
      badRows.add(new BadRow(0, repaired + sound + bad, id, problem));
    }
  }

  void staleClaim() {
    staleClaims++;
  }

  void announce() {
    if (listener != null) {
      listener.accept(report());
    } else if (elapsed().compareTo(nextLog) >= 0) {
      nextLog = elapsed().plus(LOG_INTERVAL);
      LOG.log(System.Logger.Level.INFO, title + " so far: " + report());
    }
  }

  RepairReport finish() {
    RepairReport report = report();
    if (listener != null) {
      listener.accept(report);
    } else {
      badRows.forEach(row -> LOG.log(System.Logger.Level.WARNING, title + " left alone " + row));
      LOG.log(System.Logger.Level.INFO, title + " done: " + report);
    }
    return report;
  }

  DataException stoppedBy(DataException failure) {
    return Progress.noted(failure, title + " stopped, and can be run again (" + report() + ")");
  }

  private RepairReport report() {
    return new RepairReport(repaired, sound, expiring, bad, badRows, staleClaims, elapsed());
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
