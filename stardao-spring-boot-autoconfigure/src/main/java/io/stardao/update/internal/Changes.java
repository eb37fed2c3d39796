package io.stardao.update.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.model.internal.Containers;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Combines changes. Applying an update to a value is the same as combining the two. */
public final class Changes {
  private Changes() {}

  /** Returns the one change that does what {@code earlier} and then {@code later} do. */
  public static Change then(
      Change earlier, Trust earlierTrust, Change later, ValueType type, JsonNames names) {
    if (!later.mergesInto(type)) {
      return later;
    }
    Change opened =
        earlier instanceof Change.Value value
            ? open(value.value(), type, earlierTrust, names)
            : earlier;
    Change.Members base =
        opened instanceof Change.Members members
            ? members
            : new Change.Members(Change.Form.WHOLE, List.of());
    boolean stillMerges = base.form() == Change.Form.MERGE;
    Map<Object, Member> combined = new LinkedHashMap<>();
    // A refusal is never overwritten: the client must hear of it.
    List<Member> refused = new ArrayList<>();
    for (Member member : base.members()) {
      if (member.change().isRefused()) {
        refused.add(member);
      } else {
        combined.put(member.key(), member);
      }
    }
    for (Member next : ((Change.Members) later).members()) {
      Member previous = combined.get(next.key());
      ValueType memberType = type.member(next.key());
      if (next.change().isRefused()) {
        refused.add(next);
      } else if (next.change() instanceof Change.Operation operation && !stillMerges) {
        ValueType own = requireNonNull(memberType);
        Object before = previous == null ? null : Values.build(previous.change(), own);
        combined.put(next.key(), next.with(valueOrUnset(Operations.apply(operation, before, own))));
      } else if (previous != null
          && (previous.change() instanceof Change.Operation
              || next.change() instanceof Change.Operation)) {
        combined.put(
            next.key(), Operations.then(previous, next, requireNonNull(memberType), names));
      } else if (next.change() == Change.Marker.UNSET
          && !stillMerges
          && type.structure().kind() != ValueType.Kind.MODEL) {
        combined.remove(next.key());
      } else if (memberType == null
          || !next.change().mergesInto(memberType)
          || (previous == null && stillMerges)) {
        combined.put(next.key(), next);
      } else {
        Trust previousTrust = previous == null ? Trust.CODE : previous.trust();
        Change merged =
            then(
                previous == null ? Change.Marker.UNSET : previous.change(),
                previousTrust,
                next.change(),
                memberType,
                names);
        combined.put(
            next.key(),
            new Member(next.key(), next.label(), next.trust().weaker(previousTrust), merged));
      }
    }
    List<Member> all = new ArrayList<>(combined.values());
    all.addAll(refused);
    return new Change.Members(
        stillMerges ? Change.Form.MERGE : Change.Form.WHOLE,
        all,
        earlier instanceof Change.Value value && earlierTrust == Trust.CODE
            ? value.value()
            : base.base());
  }

  /** Returns what {@code change} makes of a stored value, or of none. The result does not merge. */
  public static Change onto(
      @Nullable Object stored, Change change, ValueType type, JsonNames names) {
    return then(
        stored == null ? Change.Marker.UNSET : new Change.Value(stored),
        Trust.CODE,
        change,
        type,
        names);
  }

  /** Opens one level of a model, map or sequence. Any other value comes back as it is. */
  public static Change open(Object value, ValueType type, Trust trust, JsonNames names) {
    if (type.kind() == ValueType.Kind.DELEGATE) {
      Object inner = type.delegate().unwrap(value);
      Change opened =
          inner == null ? Change.Marker.UNSET : open(inner, type.delegate().type(), trust, names);
      return opened instanceof Change.Value ? new Change.Value(value) : opened;
    }
    if (type.kind() == ValueType.Kind.MODEL) {
      Shape shape = type.shape();
      @Nullable Object[] values = shape.valuesOf(value);
      List<Member> members = new ArrayList<>();
      for (Property property : shape.properties()) {
        Object present = values[property.index()];
        if (present != null) {
          members.add(
              new Member(
                  property.name(),
                  property.isExtras() ? "" : names.of(shape, property),
                  trust,
                  new Change.Value(present)));
        }
      }
      return new Change.Members(Change.Form.OBJECT, members);
    }
    if (value instanceof Map<?, ?> map
        && (type.kind() == ValueType.Kind.MAP || type.kind() == ValueType.Kind.ANY)) {
      List<Member> members = new ArrayList<>();
      map.forEach(
          (key, entry) ->
              members.add(new Member(key, String.valueOf(key), trust, valueOrUnset(entry))));
      return new Change.Members(Change.Form.OBJECT, members);
    }
    if (type.kind() == ValueType.Kind.SEQUENCE) {
      return new Change.Elements(
          Containers.elementsOf(value).stream().map(Changes::valueOrUnset).toList());
    }
    return new Change.Value(value);
  }

  /** Returns {@code member} with every change that has the trust {@code from} given {@code to}. */
  public static Member retrust(Member member, Trust from, Trust to) {
    return new Member(
        member.key(),
        member.label(),
        member.trust() == from ? to : member.trust(),
        retrust(member.change(), from, to));
  }

  private static Change.Members retrust(Change.Members members, Trust from, Trust to) {
    return new Change.Members(
        members.form(),
        members.members().stream().map(member -> retrust(member, from, to)).toList(),
        members.base());
  }

  private static Change retrust(Change change, Trust from, Trust to) {
    if (change instanceof Change.Members members) {
      return retrust(members, from, to);
    }
    if (change instanceof Change.ElementEdits edits) {
      return new Change.ElementEdits(
          edits.edits().stream()
              .map(edit -> edit.withBody(body -> body.retrusted(any -> true, from, to)))
              .toList());
    }
    if (change instanceof Change.Elements list) {
      return new Change.Elements(
          list.elements().stream().map(element -> retrust(element, from, to)).toList());
    }
    return change instanceof Change.Value value && value.sent() != null
        ? new Change.Value(value.value(), retrust(value.sent(), from, to))
        : change;
  }

  public static Change valueOrUnset(@Nullable Object value) {
    return value == null ? Change.Marker.UNSET : new Change.Value(value);
  }
}
