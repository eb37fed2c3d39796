package io.stardao.model.internal.analysis;

/** A class file is missing, or its code does something whose effect the analysis cannot bound. */
final class CannotFollow extends RuntimeException {
  CannotFollow(String why) {
    super(why, null, false, false);
  }
}
