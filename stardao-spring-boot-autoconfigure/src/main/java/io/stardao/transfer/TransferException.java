package io.stardao.transfer;

import io.stardao.exception.DataException;

/** A transfer stopped before its end. The message says where and why. */
public final class TransferException extends DataException {
  private final TransferReport report;

  TransferException(String message, TransferReport report, Throwable cause) {
    super(message, cause);
    this.report = report;
  }

  /**
   * Returns what was done until then, including a bad row that stopped it. After a failure of the
   * store, some rows of the last batch may be stored and not counted.
   */
  public TransferReport getReport() {
    return report;
  }
}
