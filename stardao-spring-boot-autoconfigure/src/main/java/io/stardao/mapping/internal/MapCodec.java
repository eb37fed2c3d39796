package io.stardao.mapping.internal;

import io.stardao.model.internal.Containers;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A map, whose keys are stored as text. */
final class MapCodec implements Codec {
  private final ValueType type;
  private final Codec valueCodec;
  private final @Nullable EnumCodec enumKeys;

  MapCodec(ValueType type, Codec valueCodec) {
    this.type = type;
    this.valueCodec = valueCodec;
    this.enumKeys =
        type.key().kind() == ValueType.Kind.ENUM ? new EnumCodec(type.key().rawClass()) : null;
  }

  @Override
  public void write(ValueWriter out, Object value) {
    Map<?, ?> map = (Map<?, ?>) value;
    out.startObject(map.size());
    // Only keys of mixed or unknown types can be spelled alike.
    Set<String> names = type.key().kind() == ValueType.Kind.ANY ? new HashSet<>() : null;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      try {
        String name = storedKey(entry.getKey());
        if (names != null && !names.add(name)) {
          throw new Misfit("is a duplicate key");
        }
        out.name(name);
        Codec.writeNullable(valueCodec, out, entry.getValue());
      } catch (RuntimeException e) {
        throw Misfit.of(e).at(String.valueOf(entry.getKey()));
      }
    }
    out.endObject();
  }

  @Override
  public Object read(ValueReader in) {
    LinkedHashMap<Object, @Nullable Object> entries = new LinkedHashMap<>();
    if (in.type() == ValueReader.Type.OBJECT_ID
        && type.content().rawClass().isAssignableFrom(String.class)) {
      // Stardao 0.3 took the map {"$oid": "..."} for extended JSON.
      entries.put(javaKey("$oid"), in.readObjectId());
      return Containers.map(type, entries);
    }
    ScalarCodec.expect(in, ValueReader.Type.OBJECT, "an object").startObject();
    for (String name = in.nextName(); name != null; name = in.nextName()) {
      try {
        entries.put(javaKey(name), type.content().orAbsent(Codec.readNullable(valueCodec, in)));
      } catch (RuntimeException e) {
        throw Misfit.of(e).at(name);
      }
    }
    return Containers.map(type, entries);
  }

  @Override
  public boolean isAddressable() {
    return true;
  }

  @Override
  public Slot member(Object key) {
    return new Slot(storedKey(key), valueCodec);
  }

  private String storedKey(@Nullable Object key) {
    String name = key == null ? "" : enumKeys != null ? enumKeys.nameOf(key) : key.toString();
    // DynamoDB cannot hold the first and MongoDB the second; one behaviour means that none takes
    // them.
    if (name.isEmpty() || name.indexOf('\0') >= 0) {
      throw new Misfit("has a key that is empty or holds a NUL character, which cannot be stored");
    }
    return name;
  }

  private Object javaKey(String name) {
    Scalar scalar = type.key().scalar();
    if (scalar == null) {
      return enumKeys == null ? name : enumKeys.constantOf(name);
    }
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
