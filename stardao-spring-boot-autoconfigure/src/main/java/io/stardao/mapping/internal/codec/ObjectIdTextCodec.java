package io.stardao.mapping.internal.codec;

import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;

/** A {@code String} marked {@code @StoredAsObjectId}. */
public final class ObjectIdTextCodec implements Codec {
  @Override
  public void write(ValueWriter out, Object value) {
    out.writeObjectId(ObjectIds.normalize((String) value));
  }

  @Override
  public Object read(ValueReader in) {
    return ObjectIds.read(in);
  }
}
