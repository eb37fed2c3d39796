package io.stardao.repair;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/** Remembers up to a million texts by 64 bits of their digests, in at most 16 MB. */
final class Fingerprints {
  private static final int MAX_SLOTS = 1 << 21;

  private final MessageDigest digest;
  private long[] slots = new long[1 << 8];
  private int size;

  Fingerprints() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }

  /** Returns true if the text was seen before, and otherwise remembers it while there is room. */
  boolean repeats(String text) {
    long print =
        ByteBuffer.wrap(digest.digest(text.getBytes(StandardCharsets.UTF_8))).getLong() | 1;
    if (slots[slotOf(print)] != 0) {
      return true;
    }
    if (size == slots.length / 2 && slots.length < MAX_SLOTS) {
      long[] old = slots;
      slots = new long[2 * old.length];
      Arrays.stream(old).filter(each -> each != 0).forEach(each -> slots[slotOf(each)] = each);
    }
    if (size < slots.length / 2) {
      slots[slotOf(print)] = print;
      size++;
    }
    return false;
  }

  private int slotOf(long print) {
    int slot = (int) (print >>> 1) & (slots.length - 1);
    while (slots[slot] != 0 && slots[slot] != print) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
