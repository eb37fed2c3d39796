package io.stardao.transfer;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/**
 * What a transfer has done.
 *
 * @param written the rows that were exported, or stored
 * @param skipped the rows that were left out because their id was taken
 * @param badRows the rows that could not be read or stored, in their order
 * @param elapsed the time since the start
 */
public record TransferReport(long written, long skipped, List<BadRow> badRows, Duration elapsed)
    implements Serializable {
  /** Copies the list. */
  public TransferReport {
    badRows = List.copyOf(badRows);
  }

  /** Returns the rate, counting skipped and bad rows too. */
  public double rowsPerSecond() {
    return (written + skipped + badRows.size()) * 1e9 / Math.max(1, elapsed.toNanos());
  }

  @Override
  public String toString() {
    return written + " written, " + skipped + " skipped, " + badRows.size() + " bad";
  }
}
