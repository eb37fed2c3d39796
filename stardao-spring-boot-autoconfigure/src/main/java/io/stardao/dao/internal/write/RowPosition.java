package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Format;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.ValueType;
import io.stardao.model.internal.analysis.RuleSet;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Trust;
import io.stardao.update.internal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A position in a row that a change applies to.
 *
 * @param format the store's format
 * @param path its stored names
 * @param label what errors call it
 * @param type what it holds
 * @param codec how that is stored
 * @param stored what it held when the row was read; null if nothing, or if the row was not read
 * @param formerNames other names that the row may hold the value under, which a write removes
 * @param moved true if {@code stored} was found under one of those
 * @param names the JSON names for errors
 * @param fallback gives what a load puts here where nothing is stored, or null
 */
record RowPosition<V>(
    Format<?, V> format,
    List<String> path,
    String label,
    ValueType type,
    Codec codec,
    @Nullable V stored,
    List<String> formerNames,
    boolean moved,
    JsonNames names,
    Supplier<@Nullable Object> fallback) {

  /** Returns the place of a row, whose fields are null if it was not read. */
  static <V> RowPosition<V> ofRow(
      Schema schema, Format<?, V> format, @Nullable Map<String, V> fields, JsonNames names) {
    return new RowPosition<>(
        format,
        List.of(),
        "",
        schema.type(),
        schema.model(),
        fields == null ? null : format.object(fields),
        List.of(),
        false,
        names,
        () -> null);
  }

  /** Returns this place as it is when it holds {@code value}. */
  RowPosition<V> holding(@Nullable V value) {
    return new RowPosition<>(
        format, path, label, type, codec, value, formerNames, false, names, () -> null);
  }

  /**
   * Returns the place of one element of the list here. Errors name its fields as its own body does.
   */
  RowPosition<V> element(Codec elementCodec, @Nullable V element, JsonNames bodyNames) {
    List<String> inside = new ArrayList<>(path);
    inside.add("");
    return new RowPosition<>(
        format,
        inside,
        "",
        type.content(),
        elementCodec,
        element,
        List.of(),
        false,
        bodyNames,
        () -> null);
  }

  /** Returns the place of a property of the model here. */
  RowPosition<V> property(Property property) {
    return member(memberFor(property));
  }

  /** Returns a change by code that unsets a property of the model here. */
  Member memberFor(Property property) {
    return new Member(
        property.name(), names.of(type.shape(), property), Trust.CODE, Change.Marker.UNSET);
  }

  /** Gives the absent values of the model here that stand for something what they load as. */
  @Nullable Object[] withOmitted(@Nullable Object[] values) {
    return codec instanceof ModelCodec model ? model.withOmitted(values) : values;
  }

  /** Returns false for a property of the model here that the other mapper leaves out. */
  boolean stores(Property property) {
    return !(codec instanceof ModelCodec model) || model.stores(property);
  }

  /** Returns true if a model is here, which may not be stored without this member. */
  boolean requires(Object member) {
    return codec instanceof ModelCodec model
        && model.requires(requireNonNull(model.shape().property(member.toString())));
  }

  /** Returns the stored form of a value, or throws {@link CodecException}. */
  V encode(Object value) {
    return format.encode(codec, value, path.size());
  }

  /** Returns the members of the stored object, or null if there is none. */
  @Nullable Map<String, V> storedMembers() {
    return stored == null ? null : format.members(stored);
  }

  /** Returns true if an object is stored here, and a merge can change it member by member. */
  boolean holdsMembers() {
    return codec.isAddressable() && storedMembers() != null && !moved;
  }

  /**
   * Returns the stored value; null if there is none, or it is damaged and a patch should replace
   * it.
   */
  @Nullable Object storedValue() {
    try {
      return stored == null ? null : format.decode(codec, stored);
    } catch (RuntimeException damaged) {
      return null;
    }
  }

  /** Returns true if nothing is stored here, or a null. */
  boolean isAbsent() {
    return stored == null || format.isNull(stored);
  }

  /** Returns what a load of the model here gives for a property that is absent, if it loads. */
  @Nullable Object defaultOf(Property property) {
    Object model = storedValue();
    return model == null ? null : property.get(model);
  }

  String name() {
    return path.get(path.size() - 1);
  }

  RowPosition<V> member(Member member) {
    String memberLabel = FieldPath.member(label, type, member.label());
    Codec.Slot slot;
    try {
      slot = requireNonNull(codec.member(member.key()));
    } catch (RuntimeException badKey) {
      throw CodecException.of(badKey).toRefusal(memberLabel, names);
    }
    Map<String, V> members = Objects.requireNonNullElse(storedMembers(), Map.of());
    V current = members.get(slot.name());
    V former = null;
    for (String name : slot.formerNames()) {
      former = former != null ? former : members.get(name);
    }
    List<String> memberPath = new ArrayList<>(path);
    memberPath.add(slot.name());
    return new RowPosition<>(
        format,
        memberPath,
        memberLabel,
        requireNonNull(type.member(member.key())),
        slot.codec(),
        current != null ? current : former,
        slot.formerNames(),
        current == null && former != null,
        names,
        () -> defaultOfMember(member.key()));
  }

  private @Nullable Object defaultOfMember(Object key) {
    Property property =
        type.kind() == ValueType.Kind.MODEL ? type.shape().property(key.toString()) : null;
    return property != null && RuleSet.of(type.shape()).mayDefault(property)
        ? defaultOf(property)
        : null;
  }

  /** Returns what a merge goes onto: the value as a load gives it. */
  @Nullable Object mergeBase() {
    Object value = storedValue();
    return value != null ? value : fallback.get();
  }

  /**
   * Returns the stored form of a whole value, or null for none. Refuses one that would not load.
   */
  @Nullable V encodeChecked(Change whole) {
    try {
      Object value = Values.build(whole, type);
      V encoded = value == null || codec.omits(value) ? null : encode(value);
      if (encoded != null && !codec.alwaysReadsBack()) {
        // What cannot be read back would leave the whole row unloadable.
        format.decode(codec, encoded);
      }
      return encoded;
    } catch (RuntimeException e) {
      throw CodecException.of(e).toRefusal(label, names);
    }
  }
}
