package io.stardao.dao.internal.read;

import io.stardao.dao.internal.Indexes;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.ValueType;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** One {@code where} of a look-up. The value is null only for {@code ABSENT}. */
record Filter(Kind kind, Property property, @Nullable Object value) {
  enum Kind {
    EQUAL,
    ABSENT,
    CONTAINS
  }

  static Filter equal(Property property, @Nullable Object value) {
    requireSingle(property);
    if (value == null) {
      throw new IllegalArgumentException(
          "where was given null for "
              + Question.nameOf(property)
              + ". For the rows that lack it, use whereAbsent");
    }
    return new Filter(Kind.EQUAL, property, Question.checked(property, property.type(), value));
  }

  static Filter absent(Property property) {
    requireSingle(property);
    return new Filter(Kind.ABSENT, property, null);
  }

  static Filter contains(Property property, @Nullable Object element) {
    ValueType type = property.type();
    if (!Collection.class.isAssignableFrom(type.rawClass())
        || type.kind() != ValueType.Kind.SEQUENCE
        || property.hasCustomSerializer()
        || !type.content().isSingleValue()) {
      throw new IllegalArgumentException(
          Question.nameOf(property)
              + " is no List or Set of single values, so whereContains cannot filter by it");
    }
    return new Filter(Kind.CONTAINS, property, Question.checked(property, type.content(), element));
  }

  private static void requireSingle(Property property) {
    if (!Indexes.isSingle(property)) {
      throw new IllegalArgumentException(
          Question.nameOf(property)
              + " is no single value, so a look-up cannot compare it. For an element of a List or Set, use whereContains");
    }
  }
}
