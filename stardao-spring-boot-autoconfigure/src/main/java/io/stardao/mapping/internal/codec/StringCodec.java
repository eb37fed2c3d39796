package io.stardao.mapping.internal.codec;

import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;

/**
 * A {@code String}. It is a class of its own so that {@link Codec}'s static methods can tell it
 * cheaply.
 */
public final class StringCodec implements Codec {
  @Override
  public void write(ValueWriter out, Object value) {
    out.writeString((String) value);
  }

  @Override
  public Object read(ValueReader in) {
    return ScalarCodec.text(in);
  }
}
