package io.stardao.mapping.internal.tree;

import java.nio.charset.StandardCharsets;

/** The stored name of a property, encoded once for a store that deals in bytes. */
public final class MemberName {
  private final String text;
  private final byte[] bytes;

  public MemberName(String text) {
    this.text = text;
    this.bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
  }

  public String text() {
    return text;
  }

  /** Returns the name in UTF-8 and a zero. The array is shared, and must not be changed. */
  public byte[] bytes() {
    return bytes;
  }
}
