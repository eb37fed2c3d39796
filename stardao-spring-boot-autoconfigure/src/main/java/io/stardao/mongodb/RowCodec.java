package io.stardao.mongodb;

import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.JsonNames;
import org.bson.BsonReader;
import org.bson.BsonWriter;
import org.bson.codecs.Codec;
import org.bson.codecs.DecoderContext;
import org.bson.codecs.EncoderContext;

/** A model or partial as a driver codec. */
record RowCodec<T>(Class<T> type, ModelCodec model, BsonFormat format) implements Codec<T> {
  @Override
  public void encode(BsonWriter writer, T value, EncoderContext context) {
    try {
      format.write(writer, model, model.shape().valuesOf(value));
    } catch (CodecException failure) {
      throw failure.toRefusal("", JsonNames.DECLARED);
    }
  }

  @Override
  public T decode(BsonReader reader, DecoderContext context) {
    try {
      return type.cast(format.read(reader, model));
    } catch (CodecException failure) {
      throw failure.toLoadFailure(type);
    }
  }

  @Override
  public Class<T> getEncoderClass() {
    return type;
  }
}
