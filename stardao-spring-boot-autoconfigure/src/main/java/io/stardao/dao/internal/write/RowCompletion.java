package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Write;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ExpiryCodec;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.ValueType;
import io.stardao.model.internal.analysis.RuleSet;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Trust;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a stored row lacks of all that a create of the same values would store today. */
public final class RowCompletion<R, V> {
  private final Schema schema;
  private final Format<R, V> format;
  private final Map<String, V> fields;
  private final RowPosition<V> row;
  private final PathChanges<V> changes = new PathChanges<>(true);
  private final Write<V> write;
  private final Object model;

  /** Throws if the row does not load, or its model builds a value that cannot be stored. */
  public RowCompletion(Schema schema, Format<R, V> format, R stored) {
    Object loaded = format.load(stored, schema.model());
    this.schema = schema;
    this.format = format;
    this.fields = format.fields(stored);
    this.row = RowPosition.ofRow(schema, format, fields, schema.names());
    addLackingValues();
    for (Property property : schema.shape().properties()) {
      if (row.stores(property) && !property.type().isSingleValue()) {
        RowPosition<V> place = row.property(property);
        if (!place.isAbsent() && !place.moved()) {
          replace(place, completed(place));
        }
      }
    }
    convertExpiry();
    this.write = changes.toRepair();
    // A random default is settled only by the value that is stored.
    this.model =
        write.changesNothing()
            ? loaded
            : format.load(format.rowOf(write.appliedTo(fields, schema, format)), schema.model());
  }

  /** Returns the write that completes the row, on condition of the values that it rests on. */
  public Write<V> write() {
    return write;
  }

  /** Returns what the completed row loads as. */
  public Object model() {
    return model;
  }

  /** Returns true if the write gives the row an expiry that is not after {@code now}. */
  public boolean expiresBy(Instant now) {
    Property expiresAt = schema.indexes().expiresAt();
    return expiresAt != null
        && write.touches(schema.model().nameOf(expiresAt))
        && expiresAt.get(model) instanceof Instant at
        && !at.isAfter(now);
  }

  private void addLackingValues() {
    RuleSet rules = RuleSet.of(schema.shape());
    Map<Property, @Nullable V> given = new HashMap<>();
    List<Property> lacking = new ArrayList<>(0);
    for (Property property : schema.shape().properties()) {
      RowPosition<V> place = row.stores(property) ? row.property(property) : null;
      if (place != null && !place.isAbsent()) {
        given.put(property, place.stored());
      } else if (place != null
          && !isBookkeeping(property)
          && (rules.mayDefault(property) || property.isPrimitive())) {
        lacking.add(property);
      }
    }
    if (lacking.isEmpty()) {
      return;
    }
    ObjectChange<V> asNew = new ObjectChange<>(schema, row.holding(null), given, any -> false);
    Map<Property, @Nullable Object> values = ValuesToStore.of(schema, asNew, List.of());
    for (Property property : lacking) {
      Object value = values.get(property);
      if (value == null && property.isPrimitive() && schema.indexes().actOn(property)) {
        value = row.defaultOf(property);
      }
      RowPosition<V> place = row.property(property);
      if (value != null && replace(place, place.encodeChecked(new Change.Value(value)))) {
        new Revisions<>(schema, format).unchanged(fields, rules).forEach(changes::guard);
      }
    }
  }

  private boolean isBookkeeping(Property property) {
    Roles roles = schema.shape().roles();
    return roles.isFixed(property) || roles.isStamp(property);
  }

  /** Returns the stored form with the values that the objects inside it lack. */
  private @Nullable V completed(RowPosition<V> place) {
    Object value = place.storedValue();
    Codec elementCodec = place.codec().elementCodec();
    List<V> elements = place.stored() == null ? null : format.elements(place.stored());
    if (value == null || place.type().isSingleValue()) {
      return place.stored();
    }
    if (elements != null && elementCodec != null) {
      return format.array(
          elements.stream()
              .map(
                  each ->
                      requireNonNull(completed(place.element(elementCodec, each, place.names()))))
              .toList());
    }
    if (!place.holdsMembers()) {
      return place.stored();
    }
    Map<String, V> members = new LinkedHashMap<>(requireNonNull(place.storedMembers()));
    Map<String, V> own =
        requireNonNullElse(
            place.holding(place.encodeChecked(new Change.Value(value))).storedMembers(), Map.of());
    for (RowPosition<V> member : membersOf(place, value)) {
      V form =
          member.isAbsent() ? own.get(member.name()) : member.moved() ? null : completed(member);
      if (form != null && (place.type().kind() == ValueType.Kind.MODEL || !member.isAbsent())) {
        members.put(member.name(), form);
      }
    }
    return members.equals(place.storedMembers()) ? place.stored() : format.object(members);
  }

  private List<RowPosition<V>> membersOf(RowPosition<V> place, Object value) {
    if (place.type().kind() == ValueType.Kind.MODEL) {
      return place.type().shape().properties().stream()
          .filter(each -> place.stores(each) && !each.isExtras())
          .map(place::property)
          .toList();
    }
    return value instanceof Map<?, ?> entries && place.type().kind() == ValueType.Kind.MAP
        ? entries.keySet().stream()
            .map(key -> place.member(new Member(key, "", Trust.CODE, Change.Marker.UNSET)))
            .toList()
        : List.of();
  }

  private void convertExpiry() {
    Property expiresAt = schema.indexes().expiresAt();
    RowPosition<V> place = expiresAt == null ? null : row.property(expiresAt);
    if (place != null
        && place.stored() != null
        && format.decode(Codec.plain(), place.stored()) instanceof Number number
        && ExpiryCodec.isInMillis(number.longValue())) {
      replace(place, place.encodeChecked(Changes.valueOrUnset(place.storedValue())));
    }
  }

  private boolean replace(RowPosition<V> place, @Nullable V form) {
    boolean differs = form != null && !form.equals(place.stored());
    if (differs) {
      changes.pin(place);
      changes.set(place, form);
    }
    return differs;
  }
}
