package io.stardao.repair;

/** A row loads, but holds a value that the store does not act on as the model expects. */
final class BadValue extends RuntimeException {
  BadValue(String problem) {
    super(problem, null, false, false);
  }
}
