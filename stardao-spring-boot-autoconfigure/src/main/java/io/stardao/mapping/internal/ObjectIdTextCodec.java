package io.stardao.mapping.internal;

/** A {@code String} marked {@code @StoredAsObjectId}. */
final class ObjectIdTextCodec implements Codec {
  @Override
  public void write(ValueWriter out, Object value) {
    out.writeObjectId(ObjectIds.normalize((String) value));
  }

  @Override
  public Object read(ValueReader in) {
    return ObjectIds.read(in);
  }
}
