package io.stardao.mapping.internal;

/**
 * A {@code String}. It is a class of its own so that {@link Codec}'s static methods can tell it
 * cheaply.
 */
final class StringCodec implements Codec {
  @Override
  public void write(ValueWriter out, Object value) {
    out.writeString((String) value);
  }

  @Override
  public Object read(ValueReader in) {
    return ScalarCodec.text(in);
  }
}
