package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an update does to one position of a row. */
sealed interface Edit<V> {
  RowPosition<V> place();

  /** Returns the stored form that it leaves there, or null for none. A merge needs the row. */
  @Nullable V result();

  /**
   * Replaces or removes a value.
   *
   * @param fromStored it was worked out from the stored value, which must therefore stay as it is
   */
  record Put<V>(RowPosition<V> place, @Nullable V result, boolean fromStored) implements Edit<V> {}

  /** Changes some members of an object. Fields that the model lacks stay intact. */
  record Merge<V>(RowPosition<V> place, List<Edit<V>> members) implements Edit<V> {
    @Override
    public V result() {
      Map<String, V> fields = new LinkedHashMap<>(requireNonNull(place.storedMembers()));
      for (Edit<V> member : members) {
        member.place().formerNames().forEach(fields::remove);
        fields.compute(member.place().name(), (name, before) -> member.result());
      }
      return place.format().object(fields);
    }
  }
}
