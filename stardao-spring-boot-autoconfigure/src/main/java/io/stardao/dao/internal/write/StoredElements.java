package io.stardao.dao.internal.write;

import io.stardao.dao.internal.store.Format;
import io.stardao.mapping.internal.codec.Codec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps the elements that {@code addTo} and {@code removeFrom} do not touch. Writing them again
 * could lose what a load does not show: an enum constant of another release loads as the default.
 */
final class StoredElements {
  private StoredElements() {}

  /** Returns {@code result}, with each element that {@code place} holds already as it is there. */
  static <V> V keptIn(V result, RowPosition<V> place) {
    Format<?, V> format = place.format();
    Codec codec = place.codec().elementCodec();
    V stored = place.stored();
    List<V> before = stored == null ? null : format.elements(stored);
    List<V> after = format.elements(result);
    if (codec == null || before == null || after == null) {
      return result;
    }
    Map<V, Deque<V>> spellings = new HashMap<>();
    for (V element : before) {
      Object loaded = format.decode(codec, element);
      if (loaded != null) {
        spellings
            .computeIfAbsent(format.encode(codec, loaded, 2), absent -> new ArrayDeque<>())
            .add(element);
      }
    }
    boolean isSet = Set.class.isAssignableFrom(place.type().rawClass());
    List<V> kept = new ArrayList<>();
    for (V element : after) {
      Deque<V> old = spellings.getOrDefault(element, new ArrayDeque<>(0));
      if (old.isEmpty()) {
        kept.add(element);
      } else if (isSet) {
        old.stream().distinct().forEach(kept::add);
      } else {
        kept.add(old.remove());
      }
    }
    return format.array(kept);
  }
}
