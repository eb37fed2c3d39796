package io.stardao.dynamodb;

import io.stardao.exception.DataMappingException;
import io.stardao.exception.DataValidationException;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.JsonNames;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * Converts between a model or partial and a DynamoDB item, exactly as its DAO stores it.
 * Thread-safe.
 *
 * @param <T> the model or partial
 */
public final class ItemMapper<T> {
  private final Class<T> type;
  private final ModelCodec codec;
  private final ItemFormat format;

  ItemMapper(Class<T> type, ModelCodec codec, ItemFormat format) {
    this.type = type;
    this.codec = codec;
    this.format = format;
  }

  /**
   * Reads an item, ignoring attributes that the class lacks.
   *
   * @throws DataMappingException if it does not fit
   */
  public T toObject(Map<String, AttributeValue> item) {
    return type.cast(format.load(item, codec));
  }

  /**
   * Writes an item, leaving out absent values. The map is new and may be changed.
   *
   * @throws DataValidationException if a value cannot be stored
   */
  public Map<String, AttributeValue> toItem(T value) {
    try {
      return ItemFormat.item(codec, codec.shape().valuesOf(value));
    } catch (CodecException failure) {
      throw failure.toRefusal("", JsonNames.DECLARED);
    }
  }
}
