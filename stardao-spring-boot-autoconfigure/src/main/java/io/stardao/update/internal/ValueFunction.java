package io.stardao.update.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.ValueType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A function that a checked value goes through before it is stored. It runs once for a value. */
public final class ValueFunction {
  private final UnaryOperator<Object> function;
  private @Nullable Member input;
  private @Nullable Member output;

  ValueFunction(UnaryOperator<Object> function) {
    this.function = function;
  }

  ValueFunction andThen(ValueFunction next) {
    return new ValueFunction(
        value -> {
          Object first = function.apply(value);
          return first == null ? null : next.function.apply(first);
        });
  }

  /** A write that is tried again asks again, and a salted hash would not be the same twice. */
  @SuppressWarnings("ReferenceEquality") // Equal values from two requests each get their own run.
  synchronized Member apply(Member member, ValueType type, JsonNames names) {
    if (member.change() instanceof Change.Marker) {
      return member;
    }
    if (output == null || input == null || input.change() != member.change()) {
      output = run(member, type, names);
      input = member;
    }
    return output;
  }

  private Member run(Member member, ValueType type, JsonNames names) {
    boolean merges = member.change().mergesInto(type);
    Object sent =
        merges
            ? Values.buildIfComplete(member.change(), type, Completeness.UPDATABLE)
            : Values.build(member.change(), type);
    if (sent == null) {
      throw MessageKey.NOT_WHOLE.refusal(member.label());
    }
    Object result = function.apply(sent);
    return merges && result != null
        ? member.with(
            difference(
                (Change.Members) member.change(),
                Values.build(member.change(), type),
                result,
                type,
                names))
        : new Member(member.key(), member.label(), Trust.CODE, Changes.valueOrUnset(result));
  }

  /**
   * Returns the merge {@code sent}, with what the function changed in the value that it stood for.
   */
  private static Change difference(
      Change.Members sent, @Nullable Object before, Object after, ValueType type, JsonNames names) {
    if (before == null
        || !(Changes.open(before, type, Trust.CODE, names) instanceof Change.Members was)
        || !(Changes.open(after, type, Trust.CODE, names) instanceof Change.Members is)) {
      return new Change.Value(after);
    }
    Map<Object, Change> old = new HashMap<>();
    was.members().forEach(member -> old.put(member.key(), member.change()));
    Map<Object, Member> members = new LinkedHashMap<>();
    Map<Object, Change> asSent = new HashMap<>();
    for (Member member : sent.members()) {
      asSent.put(member.key(), member.change());
      members.put(
          member.key(), new Member(member.key(), member.label(), Trust.CODE, Change.Marker.UNSET));
    }
    for (Member member : is.members()) {
      Change own = asSent.get(member.key());
      ValueType memberType = requireNonNull(type.member(member.key()));
      if (own != null
          && own.mergesInto(memberType)
          && member.change() instanceof Change.Value value) {
        Object earlier = old.get(member.key()) instanceof Change.Value given ? given.value() : null;
        Change nested = difference((Change.Members) own, earlier, value.value(), memberType, names);
        members.put(member.key(), new Member(member.key(), member.label(), Trust.TRUSTED, nested));
      } else if ((own != null && own != Change.Marker.UNSET)
          || !member.change().equals(old.get(member.key()))) {
        members.put(member.key(), member);
      }
    }
    return new Change.Members(Change.Form.MERGE, List.copyOf(members.values()));
  }
}
