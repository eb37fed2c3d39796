package io.stardao.dao.internal.read;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Format;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Containers;
import io.stardao.model.internal.Property;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Values;
import java.util.List;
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

  /** As {@link #of}, for one element of a collection. */
  @Nullable V ofElement(Property property, Object element) {
    Codec codec = schema.model().codecOf(property);
    try {
      V alone =
          format.encode(
              codec,
              requireNonNull(
                  Values.build(
                      new Change.Elements(List.of(new Change.Value(element))), property.type())),
              1);
      List<V> array = format.elements(alone);
      // DynamoDB's own sets are no arrays.
      return array != null
          ? array.get(0)
          : format.encode(
              schema.plan().anyValue(),
              Containers.elementsOf(requireNonNull(format.decode(Codec.plain(), alone)))
                  .iterator()
                  .next(),
              2);
    } catch (CodecException | ArithmeticException unstorable) {
      return null;
    }
  }

  Object load(Property property, V stored) {
    return requireNonNull(format.decode(schema.model().codecOf(property), stored));
  }
}
