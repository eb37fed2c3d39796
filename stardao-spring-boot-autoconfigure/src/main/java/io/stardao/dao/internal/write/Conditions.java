package io.stardao.dao.internal.write;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Guard;
import io.stardao.exception.UnmetConditionException;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import io.stardao.update.internal.Operations;
import io.stardao.update.internal.WriteOptions;
import org.jspecify.annotations.Nullable;

/** Makes the {@code onlyIf}s of an update guards of its write, and tells which of them fails. */
record Conditions<V>(Schema schema, RowPosition<V> row, PathChanges<V> write) {
  /** Throws if the row was read and does not meet the condition. */
  void add(WriteOptions.Condition condition) {
    Property property = row.type().shape().property(condition.property());
    if (property == null) {
      throw MessageKey.DOES_NOT_EXIST.refusal(condition.property());
    }
    RowPosition<V> place = row.property(property);
    Object wanted = condition.value();
    V encoded = wanted == null ? null : encodeOrNull(place, wanted);
    boolean unstorable = wanted != null && encoded == null;
    // A key never changes, and not every store holds it as a field.
    boolean key =
        schema.shape().roles().isFixed(property)
            && !property.equals(schema.shape().roles().version());
    if (!write.rowWasRead) {
      if (key || unstorable) {
        write.requireRow();
      }
      write.guard(Guard.holds(place.path(), encoded));
      return;
    }
    if (wanted == null ? !place.isAbsent() : !holds(property, place, encoded)) {
      throw unmet(schema, place);
    }
    if (!key) {
      write.pin(place);
    }
  }

  /** By stored form, or else by value, since a row of another mapper may spell it otherwise. */
  private boolean holds(Property property, RowPosition<V> place, @Nullable V encoded) {
    if (encoded == null || encoded.equals(place.stored())) {
      return encoded != null;
    }
    Object actual = place.isAbsent() ? row.defaultOf(property) : place.storedValue();
    return actual != null && Operations.areEqual(actual, place.holding(encoded).storedValue());
  }

  private @Nullable V encodeOrNull(RowPosition<V> place, Object value) {
    try {
      return place.encode(value);
    } catch (CodecException noRowHoldsIt) {
      return null;
    }
  }

  static UnmetConditionException unmet(Schema schema, RowPosition<?> place) {
    return MessageKey.ROW_UNMET_CONDITION
        .with(schema.modelClass().getSimpleName(), place.label())
        .as(text -> new UnmetConditionException(text, place.label()));
  }
}
