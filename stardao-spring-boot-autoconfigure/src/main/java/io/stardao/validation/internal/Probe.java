package io.stardao.validation.internal;

import io.stardao.exception.ValidationError;
import io.stardao.model.internal.Containers;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Values;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * As much of a property's value as a change holds, for Bean Validation to look at. A merged map has
 * only the entries that were sent, and a model that cannot be built is null.
 */
final class Probe {
  private final Set<String> unfinished = new HashSet<>(0);
  private final String path;
  private final @Nullable Object value;

  Probe(Change change, ValueType type, boolean whole, String path) {
    this.path = path;
    this.value = build(change, type, whole, path);
  }

  /** Adds the violations of {@code rules}, leaving out those that judge an unfinished value. */
  void check(PropertyRules rules, Consumer<ValidationError> errors) {
    if (value == null && !unfinished.isEmpty()) {
      return;
    }
    for (ConstraintViolation<?> violation : rules.check(value)) {
      String at = path;
      boolean key = false;
      for (Path.Node node : violation.getPropertyPath()) {
        if (node.isInIterable()) {
          at = FieldPath.element(at, position(node, violation));
        }
        key = "<map key>".equals(node.getName());
      }
      if (key || !unfinished.contains(at)) {
        errors.accept(new ValidationError(at, violation.getMessage()));
      }
    }
  }

  private Object position(Path.Node node, ConstraintViolation<?> violation) {
    if (node.getIndex() != null) {
      return node.getIndex();
    }
    if (node.getKey() != null) {
      return node.getKey();
    }
    // Bean Validation gives the elements of a set no index, but the client sent an array.
    int index =
        value instanceof Collection<?> set
            ? new ArrayList<Object>(set).indexOf(violation.getInvalidValue())
            : -1;
    return index < 0 ? "" : index;
  }

  private @Nullable Object build(Change change, ValueType type, boolean insideWhole, String at) {
    boolean whole = insideWhole || !change.mergesInto(type);
    if (change instanceof Change.Elements list && type.kind() == ValueType.Kind.SEQUENCE) {
      ArrayList<@Nullable Object> elements = new ArrayList<>();
      for (Change element : list.elements()) {
        elements.add(build(element, type.content(), true, FieldPath.element(at, elements.size())));
      }
      return container(() -> Containers.sequence(type, elements), at);
    }
    if (change instanceof Change.Members members && type.kind() == ValueType.Kind.MAP) {
      LinkedHashMap<Object, @Nullable Object> entries = new LinkedHashMap<>();
      for (Member member : members.members()) {
        if (member.change() != Change.Marker.UNSET) {
          entries.put(
              member.key(),
              build(member.change(), type.content(), whole, FieldPath.element(at, member.key())));
        }
      }
      if (!whole) {
        unfinished.add(at);
      }
      return container(() -> Containers.map(type, entries), at);
    }
    Object built = whole ? Values.buildIfComplete(change, type) : null;
    if (built == null && change != Change.Marker.UNSET) {
      unfinished.add(at);
    }
    return built;
  }

  private @Nullable Object container(Supplier<Object> container, String at) {
    try {
      return container.get();
    } catch (RuntimeException refusesNull) {
      unfinished.add(at);
      return null;
    }
  }
}
