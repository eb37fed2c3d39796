package io.stardao.demo.data;

import io.stardao.repair.RepairReport;
import io.stardao.repair.RowRepair;
import org.springframework.beans.factory.BeanFactory;

/** Verifies or repairs every table, and prints what it finds. */
final class RepairStep {
  private static final int ROWS_BETWEEN_LINES = 10_000;

  private RepairStep() {}

  /** Returns true if no row is bad, and none still needs a repair. */
  static boolean run(BeanFactory beans, boolean repairs) {
    boolean sound = true;
    for (Tables table : Tables.values()) {
      RowRepair rows =
          RowRepair.of(table.daoIn(beans)).onProgress(soFar -> printNowAndThen(table, soFar));
      RepairReport report = repairs ? rows.repair() : rows.verify();
      System.out.println(table.label() + ": " + report);
      report.badRows().forEach(row -> System.out.println("  " + row));
      sound &= report.bad() == 0 && (repairs || report.repaired() + report.staleClaims() == 0);
    }
    if (!sound) {
      System.err.println(
          repairs
              ? "The bad rows were left alone. Mend them by hand."
              : "Nothing was written. --repair-rows repairs all but the bad rows.");
    }
    return sound;
  }

  private static void printNowAndThen(Tables table, RepairReport soFar) {
    long rows = soFar.repaired() + soFar.sound() + soFar.bad();
    if (rows > 0 && rows % ROWS_BETWEEN_LINES == 0) {
      System.out.println(table.label() + " so far: " + soFar);
    }
  }
}
