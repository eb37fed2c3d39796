package io.stardao.dao.internal.read;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Format;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Property;
import org.jspecify.annotations.Nullable;

/** Single values of top-level properties, to and from one store's form. */
record StoredForms<V>(Schema schema, Format<?, V> format) {

  /** Returns null for a value that the store cannot hold. */
  @Nullable V of(Property property, Object value) {
    try {
      return format.encode(schema.model().codecOf(property), value, 1);
    } catch (CodecException | ArithmeticException unstorable) {
      return null;
    }
  }

  Object load(Property property, V stored) {
    return requireNonNull(format.decode(schema.model().codecOf(property), stored));
  }
}
