package io.stardao.storedlike.internal;

import com.fasterxml.jackson.annotation.JsonValue;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.MapCodec;
import io.stardao.mapping.internal.codec.MapKeys;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.Containers;
import io.stardao.model.internal.ValueType;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A map that Spring Data can read and save again. It refuses a key with a dot, and takes the key
 * {@code _class} for the name of a class to instantiate, which no client may choose.
 */
final class SpringDataMapCodec implements Codec {
  private final ValueType type;
  private final MapCodec entries;

  /** A class name that was loaded from an untyped value, and so may be stored again. */
  record TypeHint(@JsonValue String alias) {
    static final Codec CODEC = PeerScalar.text(TypeHint.class, TypeHint::new);

    @Override
    public String toString() {
      return alias;
    }
  }

  SpringDataMapCodec(ValueType type, MapKeys keys, Codec values) {
    this.type = type;
    this.entries =
        new MapCodec(
            type, new PeerForms.TextKeys(key -> withoutDot(keys.nameOf(key)), keys::keyOf), values);
  }

  private static String withoutDot(String name) {
    if (name.contains(".")) {
      throw new CodecException("has a key with a dot, which Spring Data cannot store");
    }
    return name;
  }

  @Override
  public void write(ValueWriter out, Object value) {
    ((Map<?, ?>) value)
        .forEach(
            (key, entry) -> {
              if (!(entry instanceof TypeHint)) {
                refuseTypeKey(key);
              }
            });
    entries.write(out, value);
  }

  private static void refuseTypeKey(@Nullable Object key) {
    if (String.valueOf(key).equals(SpringDataMapper.TYPE_KEY)) {
      throw new CodecException("has the key _class, which Spring Data would take for a class");
    }
  }

  @Override
  public Object read(ValueReader in) {
    Map<?, ?> map = (Map<?, ?>) entries.read(in);
    if (type.content().kind() != ValueType.Kind.ANY
        || !type.key().rawClass().isAssignableFrom(String.class)
        || !(map.get(SpringDataMapper.TYPE_KEY) instanceof String alias)) {
      return map;
    }
    LinkedHashMap<Object, @Nullable Object> hinted = new LinkedHashMap<>(map);
    hinted.put(SpringDataMapper.TYPE_KEY, new TypeHint(alias));
    return Containers.map(type, hinted);
  }

  @Override
  public boolean isAddressable() {
    return true;
  }

  @Override
  public Slot member(Object key) {
    refuseTypeKey(key);
    return entries.member(key);
  }
}
