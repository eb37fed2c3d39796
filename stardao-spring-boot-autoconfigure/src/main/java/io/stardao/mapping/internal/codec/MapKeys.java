package io.stardao.mapping.internal.codec;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;
import java.net.URL;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** How the keys of a map are encoded as the names of an object's members. */
public interface MapKeys {
  /** The types whose own text is their stored name. Jackson encodes all others. */
  Set<Scalar> PLAIN =
      Set.of(
          Scalar.STRING,
          Scalar.INT,
          Scalar.LONG,
          Scalar.UNIQUE_ID,
          Scalar.LOCAL_DATE,
          Scalar.OBJECT_ID);

  String nameOf(Object key);

  Object keyOf(String name);

  /** Returns the other names that load as {@code key}, which a write of it must remove. */
  default List<String> formerNamesOf(Object key) {
    return List.of();
  }

  /** Returns the keys of a type that the library encodes itself, or null. */
  static @Nullable MapKeys of(ValueType type) {
    if (type.kind() == ValueType.Kind.ENUM) {
      return new EnumCodec(type.rawClass());
    }
    Scalar scalar = type.kind() == ValueType.Kind.ANY ? Scalar.STRING : type.scalar();
    return scalar != null && PLAIN.contains(scalar) ? new Plain(scalar) : null;
  }

  /** Returns true unless the two differ, as far as their class can tell. */
  static boolean isSame(Object read, Object key) {
    try {
      // Comparing two URLs would look their hosts up.
      return key instanceof URL
          || key.getClass().getMethod("equals", Object.class).getDeclaringClass() == Object.class
          || read.equals(key);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns a encoding of {@code key} that {@code readsBack}, or refuses the key. */
  static String fullName(Object key, BiPredicate<String, Object> readsBack) {
    String name = key instanceof Locale locale ? locale.toLanguageTag() : key.toString();
    if (!readsBack.test(name, key)) {
      throw new CodecException("is a key that would not load as it was given");
    }
    return name;
  }

  /** Keys that are stored as their own text. */
  record Plain(Scalar scalar) implements MapKeys {
    @Override
    public String nameOf(Object key) {
      return key.toString();
    }

    @Override
    public Object keyOf(String name) {
      return switch (scalar) {
        case INT -> Integer.valueOf(name);
        case LONG -> Long.valueOf(name);
        case UNIQUE_ID -> UUID.fromString(name);
        case LOCAL_DATE -> LocalDate.parse(name);
        case OBJECT_ID -> ObjectIds.Bson.of(name);
        default -> name;
      };
    }
  }
}
