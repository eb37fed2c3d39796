package io.stardao.dao.internal.write;

/** Tells a missing row from any other 404, such as that of an element or of a listener's write. */
final class NoRow extends RuntimeException {
  NoRow() {
    super(null, null, false, false);
  }
}
