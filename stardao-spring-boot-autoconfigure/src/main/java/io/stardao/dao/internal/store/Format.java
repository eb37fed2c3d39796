package io.stardao.dao.internal.store;

import io.stardao.exception.DataMappingException;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.mapping.internal.tree.CodecException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A store's own types for rows and values. Writing throws {@link CodecException} for what it cannot
 * hold, and reading for what does not fit.
 *
 * @param <R> a row
 * @param <V> a value, with equality by content
 */
public interface Format<R, V> {
  /** Writes a row from values by property index. */
  R row(ModelCodec codec, @Nullable Object[] values);

  /** Reads a row. */
  Object read(R row, ModelCodec codec);

  /** Returns the fields of a row. */
  Map<String, V> fields(R row);

  /** Returns the row with these fields. */
  R rowOf(Map<String, V> fields);

  /** Writes a value that {@code depth} objects enclose, counting the row. */
  V encode(Codec codec, Object value, int depth);

  /** Reads a value, or returns null for a stored null. */
  @Nullable Object decode(Codec codec, V value);

  /** Returns true if the stored value stands for none. */
  default boolean isNull(V value) {
    return decode(Codec.plain(), value) == null;
  }

  /** Returns the members of an object, or null for any other value. */
  @Nullable Map<String, V> members(V value);

  V object(Map<String, V> members);

  /** Returns the elements of an array, which the store can append to, or null for any other. */
  @Nullable List<V> elements(V value);

  V array(List<V> elements);

  /** Returns true if an update's path can name a member with this name. */
  default boolean isAddressable(String name) {
    return true;
  }

  /**
   * Returns true if the store adds exactly to this stored number. It refuses an addition to any
   * other, as it does a write whose guard fails.
   */
  default boolean addsExactlyTo(V number) {
    return true;
  }

  /** Returns true if a value is too large to be repeated in a condition without need. */
  default boolean isLarge(V value) {
    return false;
  }

  /** Returns how many fields one write can be sure to hold a condition on. */
  default int maxGuardedFields() {
    return Integer.MAX_VALUE;
  }

  /** Reads a row, throwing {@link DataMappingException} if it does not fit. */
  default Object load(R row, ModelCodec codec) {
    try {
      return read(row, codec);
    } catch (CodecException failure) {
      throw failure.inRow(describeId(row)).toLoadFailure(codec.shape().rawClass());
    }
  }

  /** Returns a row's key as text, without trusting it to fit the model; null if it was not read. */
  @Nullable String describeId(R row);
}
