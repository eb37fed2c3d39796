package io.stardao.dao.internal.write;

import io.stardao.dao.internal.store.Format;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.model.internal.ValueType;
import io.stardao.model.internal.build.SameValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Keeps the stored form of what a write did not change in a value that it has loaded and writes
 * back. Writing those parts again could lose what a load does not show: an ObjectId in a map of
 * objects loads as text, and an enum constant of another release as the default.
 *
 * <p>It compares three forms: the stored one, its echo (loaded and encoded again), and the new one.
 */
record UnchangedParts<V>(RowPosition<V> place, Format<?, V> format, boolean keepsUnknownFields) {
  /** For a value that is set whole: an object that has changed loses the fields that it lacks. */
  static <V> V keptBySet(V result, RowPosition<V> place) {
    return new UnchangedParts<>(place, place.format(), false).keptIn(result);
  }

  static <V> V keptByMerge(V result, RowPosition<V> place) {
    return new UnchangedParts<>(place, place.format(), true).keptIn(result);
  }

  private V keptIn(V result) {
    V stored = place.stored();
    if (stored == null || place.type().isSingleValue() || place.storedValue() == null) {
      return result;
    }
    Codec elementCodec = place.codec().elementCodec();
    List<V> before = format.elements(stored);
    List<V> after = format.elements(result);
    if (elementCodec == null || before == null || after == null) {
      return verified(stored, result, place.codec(), place.type());
    }
    boolean isSet = Set.class.isAssignableFrom(place.type().rawClass());
    return elements(
        before,
        before.stream().map(element -> echo(element, elementCodec)).toList(),
        after,
        isSet,
        i ->
            isSet || place.type().content().isSingleValue()
                ? after.get(i)
                : new UnchangedParts<>(place, format, false)
                    .verified(before.get(i), after.get(i), elementCodec, place.type().content()));
  }

  /** A load may reorder or rename parts, so the mixture is used only if it loads as it should. */
  private V verified(V stored, V result, Codec codec, ValueType type) {
    try {
      V kept = merge(stored, echo(stored, codec), result);
      return echo(kept, codec).equals(result)
              || SameValue.test(format.decode(codec, kept), format.decode(codec, result), type)
          ? kept
          : result;
    } catch (RuntimeException doesNotLoad) {
      return result;
    }
  }

  private V merge(V stored, V echo, V result) {
    if (result.equals(echo)) {
      return stored;
    }
    Map<String, V> oldMembers = format.members(stored);
    Map<String, V> echoed = format.members(echo);
    Map<String, V> newMembers = format.members(result);
    if (oldMembers != null && echoed != null && newMembers != null) {
      Map<String, V> members = new LinkedHashMap<>(newMembers);
      oldMembers.forEach(
          (name, old) -> {
            V loaded = echoed.get(name);
            if (loaded != null) {
              members.computeIfPresent(name, (any, now) -> merge(old, loaded, now));
            } else if (keepsUnknownFields) {
              members.putIfAbsent(name, old);
            }
          });
      return format.object(members);
    }
    List<V> before = format.elements(stored);
    List<V> loaded = format.elements(echo);
    List<V> after = format.elements(result);
    if (before == null || loaded == null || after == null || before.size() != loaded.size()) {
      return result;
    }
    UnchangedParts<V> inElement = new UnchangedParts<>(place, format, false);
    return elements(
        before,
        loaded,
        after,
        false,
        i -> inElement.merge(before.get(i), loaded.get(i), after.get(i)));
  }

  /** {@code changed} gives the form of an element that differs from the one at its position. */
  private V elements(
      List<V> before, List<V> echoes, List<V> after, boolean isSet, IntFunction<V> changed) {
    Map<V, Deque<V>> storedForms = new HashMap<>();
    for (int i = 0; i < before.size(); i++) {
      storedForms.computeIfAbsent(echoes.get(i), any -> new ArrayDeque<>()).add(before.get(i));
    }
    List<V> kept = new ArrayList<>();
    for (int i = 0; i < after.size(); i++) {
      Deque<V> old = storedForms.getOrDefault(after.get(i), new ArrayDeque<>(0));
      if (old.isEmpty()) {
        kept.add(i < before.size() ? changed.apply(i) : after.get(i));
      } else if (isSet) {
        old.stream().distinct().forEach(kept::add);
      } else {
        kept.add(old.remove());
      }
    }
    return format.array(kept);
  }

  private V echo(V stored, Codec codec) {
    Object loaded = format.decode(codec, stored);
    return loaded == null ? stored : format.encode(codec, loaded, place.path().size());
  }
}
