package io.stardao.repair;

import io.stardao.transfer.BadRow;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/**
 * What a repair has done, or what it would do. Each row counts once: as repaired, sound or bad.
 *
 * @param repaired the rows that needed a repair
 * @param sound the rows that needed none
 * @param expiring the repaired rows that the repair makes expire at once
 * @param bad the rows that cannot be repaired, and were left alone
 * @param badRows the first 1,000 of those, each with its problem
 * @param staleClaims on DynamoDB, the claims to unique values that no row holds
 * @param elapsed the time since the start
 */
public record RepairReport(
    long repaired,
    long sound,
    long expiring,
    long bad,
    List<BadRow> badRows,
    long staleClaims,
    Duration elapsed)
    implements Serializable {
  /** Copies the list. */
  public RepairReport {
    badRows = List.copyOf(badRows);
  }

  @Override
  public String toString() {
    return repaired
        + " needed a repair"
        + (expiring == 0 ? "" : " (" + expiring + " of them past their expiry)")
        + ", "
        + sound
        + " sound, "
        + bad
        + " bad"
        + (staleClaims == 0 ? "" : ", " + staleClaims + " stale claims");
  }
}
