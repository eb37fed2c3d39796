package io.stardao.dao.internal.transaction;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Match;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.model.internal.Property;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives keys and unique values in one spelling, so that they are equal where a store holds them
 * equal. An old row may have them in another stored type, and 1.0 is 1.00.
 */
public record Identities<R, V>(Schema schema, Format<R, V> format) {

  /** A value of the unique index on the fields with these stored names. */
  public record UniqueValue<V>(List<String> names, List<V> values) {}

  public List<V> ofKey(List<V> key) {
    return respelled(schema.keys().properties(), key);
  }

  /** Returns a row's key as a DAO's call would give it. */
  public List<V> keyOf(R row) {
    Map<String, V> fields = format.fields(row);
    return schema.keys().properties().stream()
        .map(
            part -> respelled(part, requireNonNull(fields.get(schema.model().nameOf(part))), false))
        .toList();
  }

  UniqueValue<V> of(Match<V> match) {
    List<Property> matched = match.index().matched();
    return new UniqueValue<>(
        matched.stream().map(schema.model()::nameOf).toList(), respelled(matched, match.values()));
  }

  /** Returns each unique value that a row holds, with the look-up that would find it. */
  public Map<UniqueValue<V>, Match<V>> heldBy(@Nullable R row) {
    if (row == null || schema.indexes().unique().isEmpty()) {
      return Map.of();
    }
    Map<String, V> fields = format.fields(row);
    Map<UniqueValue<V>, Match<V>> held = new LinkedHashMap<>();
    for (DeclaredIndex index : schema.indexes().unique()) {
      List<V> values =
          index.matched().stream()
              .map(property -> fields.get(schema.model().nameOf(property)))
              .filter(value -> value != null && format.decode(Codec.plain(), value) != null)
              .toList();
      if (values.size() == index.matched().size()) {
        Match<V> match = Match.of(index, values);
        held.put(of(match), match);
      }
    }
    return held;
  }

  private List<V> respelled(List<Property> properties, List<V> values) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> respelled(properties.get(i), values.get(i), true))
        .toList();
  }

  private V respelled(Property property, V stored, boolean withoutZeros) {
    Codec codec = schema.model().codecOf(property);
    try {
      Object value = requireNonNull(format.decode(codec, stored));
      // As text, 1.0 and 1.00 are two values.
      return format.encode(
          codec,
          withoutZeros
                  && value instanceof BigDecimal number
                  && schema.model().sortsAsValues(property)
              ? number.stripTrailingZeros()
              : value,
          1);
    } catch (RuntimeException doesNotLoad) {
      return stored;
    }
  }
}
