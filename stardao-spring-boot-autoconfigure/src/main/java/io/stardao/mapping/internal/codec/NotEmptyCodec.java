package io.stardao.mapping.internal.codec;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.TreeWriter;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.message.internal.MessageKey;

/** A property in the key of an index. DynamoDB has no empty ones, and so no store has. */
public record NotEmptyCodec(Codec codec) implements Codec {
  @Override
  public void write(ValueWriter out, Object value) {
    if (isEmpty(value)) {
      throw new CodecException(MessageKey.EMPTY);
    }
    codec.write(out, value);
  }

  private boolean isEmpty(Object value) {
    if (value instanceof String || value instanceof byte[]) {
      return value instanceof byte[] bytes ? bytes.length == 0 : value.equals("");
    }
    TreeWriter stored = new TreeWriter(1);
    codec.write(stored, value);
    return stored.value().equals("");
  }

  @Override
  public Object read(ValueReader in) {
    return codec.read(in);
  }
}
