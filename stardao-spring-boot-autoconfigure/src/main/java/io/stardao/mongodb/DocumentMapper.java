package io.stardao.mongodb;

import io.stardao.exception.DataMappingException;
import io.stardao.exception.DataValidationException;
import io.stardao.mapping.internal.codec.ModelCodec;
import org.bson.BsonDocument;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.bson.codecs.BsonDocumentCodec;
import org.bson.codecs.Codec;
import org.bson.codecs.DocumentCodec;
import org.bson.codecs.configuration.CodecRegistry;
import org.bson.conversions.Bson;

/**
 * Converts between a model or partial and BSON, exactly as its DAO stores it. Thread-safe.
 *
 * @param <T> the model or partial
 */
public final class DocumentMapper<T> {
  private final Codec<T> codec;
  private final BsonFormat format;
  private final ModelCodec model;
  private final CodecRegistry registry;

  DocumentMapper(Class<T> type, ModelCodec model, BsonFormat format, CodecRegistry registry) {
    this.codec = new RowCodec<>(type, model, format);
    this.model = model;
    this.format = format;
    this.registry = registry;
  }

  /**
   * Reads a {@code Document} or a {@code BsonDocument}, ignoring fields that the class lacks.
   *
   * @throws DataMappingException if it does not fit
   */
  public T toObject(Bson document) {
    BsonDocument bson = document.toBsonDocument(BsonDocument.class, registry);
    return codec
        .getEncoderClass()
        .cast(
            format.load(
                bson instanceof RawBsonDocument raw
                    ? raw
                    : new RawBsonDocument(bson, new BsonDocumentCodec()),
                model));
  }

  /**
   * Writes a document, leaving out absent values.
   *
   * @throws DataValidationException if a value cannot be stored
   */
  public Document toDocument(T value) {
    return new RawBsonDocument(value, codec)
        .decode(new DocumentCodec(registry).withUuidRepresentation(format.uuids()));
  }

  /** Returns a driver codec, which reads and writes with no {@code Document} in between. */
  public Codec<T> codec() {
    return codec;
  }
}
