package io.stardao.transfer;

import io.stardao.annotation.ExpiresAt;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns a row of a file into a stored tree. The model's types guide it, so that a map's key is
 * never taken for a tag.
 */
final class RowBinder {

  private final RowLayout layout;
  private final RowDialect dialect;
  private final boolean ignoreUnknown;
  private final ScalarBinder scalars;

  RowBinder(RowLayout layout, RowDialect dialect, boolean ignoreUnknown, Progress progress) {
    this.layout = layout;
    this.dialect = dialect;
    this.ignoreUnknown = ignoreUnknown;
    this.scalars = new ScalarBinder(layout, dialect, progress);
  }

  Object bindRow(Map<?, ?> fields) {
    if (layout.keys().size() == 1
        || !(fields.get(RowLayout.MONGO_ID) instanceof Map<?, ?> key)
        || ExtendedJson.read(key, false) != null) {
      return model(fields, layout.shape(), true);
    }
    // MongoDB holds both parts of the key twice: in the row, and in a document _id.
    Map<?, ?> others = new LinkedHashMap<>(fields);
    others.remove(RowLayout.MONGO_ID);
    Map<String, @Nullable Object> row = model(others, layout.shape(), true);
    model(key, layout.shape(), false)
        .forEach(
            (name, part) -> {
              Object inRow = row.putIfAbsent(name, part);
              if (inRow != null && !inRow.equals(part)) {
                throw new CodecException("has one '" + name + "' in its _id and another beside it");
              }
            });
    return row;
  }

  private Map<String, @Nullable Object> model(Map<?, ?> fields, Shape shape, boolean isRow) {
    Map<String, @Nullable Object> stored = new LinkedHashMap<>();
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      String name = (String) field.getKey();
      Property property = layout.propertyCalled(shape, name);
      if (property == null && isRow && name.equals(RowLayout.MONGO_ID)) {
        property = layout.keys().get(0);
      }
      if (field.getValue() == null
          || (property == null && (ignoreUnknown || layout.isTypeKey(name)))) {
        continue;
      }
      if (property == null) {
        throw unknown(name, shape.rawClass());
      }
      try {
        // The stored form of an expiry says which unit a number is in.
        Object value =
            property.has(ExpiresAt.class) && field.getValue() instanceof Number count
                ? count
                : value(field.getValue(), layout.typeOf(property));
        if (stored.put(layout.storageName(shape, property), value) != null) {
          throw new CodecException("is given twice, under two of its names");
        }
      } catch (RuntimeException e) {
        throw CodecException.of(e).in(shape, property);
      }
    }
    return stored;
  }

  private @Nullable Object value(@Nullable Object value, ValueType type) {
    ValueType.Kind kind = layout.kindOf(type);
    if (value instanceof List<?> elements) {
      List<@Nullable Object> bound = new ArrayList<>(elements.size());
      for (Object element : elements) {
        bound.add(
            member(
                bound.size(),
                element,
                kind == ValueType.Kind.SEQUENCE ? type.content() : RowLayout.inside(type)));
      }
      return bound;
    }
    if (value instanceof Map<?, ?> members) {
      return switch (kind) {
        case MODEL -> model(members, type.shape(), false);
        case MAP -> map(members, type.content());
        case OPAQUE -> checkedOpaque(untypedObject(members, type), type);
        default -> untypedObject(members, type);
      };
    }
    return value == null ? null : scalars.bind(value, type);
  }

  private @Nullable Object member(Object indexOrKey, @Nullable Object value, ValueType type) {
    try {
      return value(value, type);
    } catch (RuntimeException e) {
      throw CodecException.of(e).at(indexOrKey);
    }
  }

  private Object map(Map<?, ?> entries, ValueType content) {
    Map<Object, @Nullable Object> bound = new LinkedHashMap<>();
    entries.forEach((key, entry) -> bound.put(key, member(key, entry, content)));
    return bound;
  }

  private Object untypedObject(Map<?, ?> members, ValueType type) {
    Object scalar =
        dialect == RowDialect.MONGODB
            ? ExtendedJson.read(members, RowLayout.isDocument(type))
            : null;
    if (scalar != null) {
      return scalar;
    }
    String tag = dialect == RowDialect.PLAIN ? TypeTags.tagIn(members) : null;
    if (tag == null) {
      return map(members, RowLayout.inside(type));
    }
    return tag.equals(TypeTags.MAP) && members.get(tag) instanceof Map<?, ?> wrapped
        ? map(wrapped, RowLayout.inside(type))
        : TypeTags.read(tag, String.valueOf(members.get(tag)));
  }

  /** Jackson drops what a class lacks in silence; writing the value back shows whether it did. */
  private Object checkedOpaque(Object given, ValueType type) {
    if (!ignoreUnknown
        && given instanceof Map
        && !type.javaType().isContainerType()
        && type.rawClass() != Map.Entry.class) {
      Object read = layout.codecFor(type).read(dialect.reader(given));
      requireKept(given, layout.storedForm(read, type), read.getClass());
    }
    return given;
  }

  private static void requireKept(@Nullable Object given, Object kept, Class<?> owner) {
    if (given instanceof Map<?, ?> fields && kept instanceof Map<?, ?> keptFields) {
      fields.forEach(
          (name, value) -> {
            Object keptValue = keptFields.get(name);
            if (keptValue != null) {
              requireKept(value, keptValue, owner);
            } else if (value != null) {
              throw unknown(name, owner);
            }
          });
    }
  }

  private static CodecException unknown(Object field, Class<?> owner) {
    return new CodecException(
        "has a field '"
            + field
            + "' that "
            + owner.getSimpleName()
            + " lacks: remove it, or ignore unknown fields");
  }
}
