package io.stardao.mapping.internal.codec;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Containers;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A map, whose keys are stored as text. */
public final class MapCodec implements Codec {
  private final ValueType type;
  private final Codec valueCodec;
  private final MapKeys keys;

  public MapCodec(ValueType type, MapKeys keys, Codec valueCodec) {
    this.type = type;
    this.keys = keys;
    this.valueCodec = valueCodec;
  }

  /** Returns the codec of a map about whose keys nothing is declared. */
  static MapCodec untyped(Codec valueCodec) {
    return new MapCodec(ValueType.of(Object.class), new MapKeys.Plain(Scalar.STRING), valueCodec);
  }

  @Override
  public void write(ValueWriter out, Object value) {
    Map<?, ?> map = (Map<?, ?>) value;
    out.startObject(map.size());
    // Only keys of mixed or unknown types can be encoded alike.
    ValueType.Kind kind = type.key().kind();
    Set<String> names =
        kind == ValueType.Kind.SCALAR || kind == ValueType.Kind.ENUM ? null : new HashSet<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      try {
        String name = storedKey(entry.getKey());
        if (names != null && !names.add(name)) {
          throw new CodecException(MessageKey.DUPLICATE_KEY);
        }
        out.name(name);
        Codec.writeNullable(valueCodec, out, entry.getValue());
      } catch (RuntimeException e) {
        throw CodecException.of(e).at(String.valueOf(entry.getKey()));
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
      entries.put(keys.keyOf("$oid"), in.readObjectId());
      return Containers.map(type, entries);
    }
    ValueType content = type.content();
    ScalarCodec.expect(in, ValueReader.Type.OBJECT, "an object").startObject();
    for (String name = in.nextName(); name != null; name = in.nextName()) {
      try {
        Object key = keys.keyOf(name);
        Object value = content.orAbsent(Codec.readNullable(valueCodec, in));
        // Of two encodings of one key, the one that is written today wins.
        if (entries.putIfAbsent(key, value) != null && name.equals(keys.nameOf(key))) {
          entries.put(key, value);
        }
      } catch (RuntimeException e) {
        throw CodecException.of(e).at(name);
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
    return new Slot(storedKey(key), valueCodec, keys.formerNamesOf(key));
  }

  private String storedKey(@Nullable Object key) {
    return storable(key == null ? "" : keys.nameOf(key));
  }

  static String storable(String name) {
    // DynamoDB cannot hold the first and MongoDB the second; one behaviour means that none takes
    // them.
    if (name.isEmpty() || name.indexOf('\0') >= 0) {
      throw new CodecException(
          "has a key that is empty or holds a NUL character, which cannot be stored");
    }
    return name;
  }
}
