package io.stardao.transfer;

import io.stardao.mapping.internal.Codec;
import io.stardao.mapping.internal.Misfit;
import io.stardao.mapping.internal.TreeReader;
import io.stardao.mapping.internal.TreeWriter;
import io.stardao.model.internal.Numbers;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.math.BigDecimal;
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

  /** Beyond what any store holds, and short of what would take minutes to expand. */
  private static final int MAX_SCALE = 10_000;

  private final RowLayout layout;
  private final boolean extendedJson;
  private final boolean ignoreUnknown;

  RowBinder(RowLayout layout, boolean extendedJson, boolean ignoreUnknown) {
    this.layout = layout;
    this.extendedJson = extendedJson;
    this.ignoreUnknown = ignoreUnknown;
  }

  Object bindRow(Map<?, ?> fields) {
    return model(fields, layout.shape(), true);
  }

  private Map<String, @Nullable Object> model(Map<?, ?> fields, Shape shape, boolean isRow) {
    Map<String, @Nullable Object> stored = new LinkedHashMap<>();
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      String name = (String) field.getKey();
      Property property = layout.propertyCalled(shape, name);
      if (property == null && isRow && name.equals(RowLayout.MONGO_ID)) {
        property = layout.keys().get(0);
      }
      if (field.getValue() == null || (property == null && ignoreUnknown)) {
        continue;
      }
      if (property == null) {
        throw unknown(name, shape.rawClass());
      }
      try {
        if (stored.put(property.storageName(), value(field.getValue(), RowLayout.typeOf(property)))
            != null) {
          throw new Misfit("is given twice, under two of its names");
        }
      } catch (RuntimeException e) {
        throw Misfit.of(e).in(shape, property);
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
                kind == ValueType.Kind.SEQUENCE ? type.content() : RowLayout.UNTYPED));
      }
      return bound;
    }
    if (value instanceof Map<?, ?> members) {
      return switch (kind) {
        case MODEL -> model(members, type.shape(), false);
        case MAP -> map(members, type.content());
        case OPAQUE -> checkedOpaque(untypedObject(members), type);
        default -> untypedObject(members);
      };
    }
    Scalar wanted = kind == ValueType.Kind.SCALAR ? type.scalar() : null;
    Object usual = value instanceof String text ? respelled(text, type, wanted) : value;
    return usual instanceof JsonRows.Fraction fraction ? number(fraction.text(), wanted) : usual;
  }

  private @Nullable Object member(Object indexOrKey, @Nullable Object value, ValueType type) {
    try {
      return value(value, type);
    } catch (RuntimeException e) {
      throw Misfit.of(e).at(indexOrKey);
    }
  }

  private Object map(Map<?, ?> entries, ValueType content) {
    Map<Object, @Nullable Object> bound = new LinkedHashMap<>();
    entries.forEach((key, entry) -> bound.put(key, member(key, entry, content)));
    return bound;
  }

  private Object untypedObject(Map<?, ?> members) {
    Object scalar = extendedJson ? ExtendedJson.read(members) : null;
    if (scalar != null) {
      return scalar;
    }
    String tag = extendedJson ? null : Tags.tagIn(members);
    if (tag == null) {
      return map(members, RowLayout.UNTYPED);
    }
    return tag.equals(Tags.MAP) && members.get(tag) instanceof Map<?, ?> wrapped
        ? map(wrapped, RowLayout.UNTYPED)
        : Tags.read(tag, String.valueOf(members.get(tag)));
  }

  /** A storage module may have chosen the very spelling that would otherwise be corrected. */
  private Object respelled(String text, ValueType type, @Nullable Scalar wanted) {
    Object usual = Spellings.usual(text, wanted);
    if (usual.equals(text)) {
      return text;
    }
    try {
      layout.codecFor(type).read(new TreeReader(text, !extendedJson));
      return text;
    } catch (RuntimeException notAsItIs) {
      return usual;
    }
  }

  private static Number number(String text, @Nullable Scalar wanted) {
    Double rounded = Double.valueOf(text);
    if (Spellings.NOT_FINITE.contains(text)
        || (wanted == null && rounded.toString().equals(text))) {
      return rounded;
    }
    BigDecimal exact = new BigDecimal(text);
    if (Math.abs((long) exact.scale()) > MAX_SCALE) {
      throw new ArithmeticException("Out of range");
    }
    if (wanted != Scalar.DOUBLE && wanted != Scalar.FLOAT) {
      return exact;
    }
    // Converting refuses what is out of range, but a decimal has no negative zero.
    return exact.signum() == 0 ? rounded : Numbers.convert(exact, wanted);
  }

  /** Jackson drops what a class lacks in silence; writing the value back shows whether it did. */
  private Object checkedOpaque(Object given, ValueType type) {
    if (!ignoreUnknown && given instanceof Map && !type.javaType().isContainerType()) {
      Codec codec = layout.codecFor(type);
      Object read = codec.read(new TreeReader(given, !extendedJson));
      TreeWriter kept = new TreeWriter(1);
      codec.write(kept, read);
      requireKept(given, kept.value(), read.getClass());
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

  private static Misfit unknown(Object field, Class<?> owner) {
    return new Misfit(
        "has a field '"
            + field
            + "' that "
            + owner.getSimpleName()
            + " lacks: remove it, or ignore unknown fields");
  }
}
