package io.stardao.exception;

/** A request body is over the size limit, and was not read to its end. HTTP 413. */
public class BodyTooLargeException extends DataException {
  private final long maxBytes;

  /** Creates an exception for a limit of {@code maxBytes}. */
  public BodyTooLargeException(long maxBytes) {
    super("The body is larger than the limit of " + maxBytes + " bytes (max-body-size)");
    this.maxBytes = maxBytes;
  }

  /** Returns the limit, in bytes. */
  public long getMaxBytes() {
    return maxBytes;
  }
}
