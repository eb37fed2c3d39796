package io.stardao.validation.internal;

import io.stardao.exception.ValidationError;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.model.internal.Wrapper;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.Trust;
import io.stardao.update.internal.Values;
import jakarta.validation.ConstraintViolation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One check of one tree of changes against a model. */
final class Walk {
  /**
   * What holds for a value and everything below it.
   *
   * @param whole the value replaces what is stored, so it must be complete
   * @param constrained constraints reach it: it is the model, or under {@code @Valid}
   * @param trust the trust of the change that it belongs to
   */
  private record Scope(boolean whole, boolean constrained, Trust trust) {}

  private final Checker checker;
  private final Checker.Mode mode;
  private final JsonNames names;
  private final List<ValidationError> errors = new ArrayList<>(0);

  Walk(Checker checker, Checker.Mode mode, JsonNames names) {
    this.checker = checker;
    this.mode = mode;
    this.names = names;
  }

  List<ValidationError> run(Change.Members root, Shape shape, @Nullable Object instance) {
    properties(root, shape, "", new Scope(mode != Checker.Mode.UPDATE, true, Trust.CLIENT));
    if (instance != null) {
      classConstraints(instance, shape, "");
    }
    return Messages.ordered(errors);
  }

  private void properties(Change.Members members, Shape shape, String path, Scope scope) {
    boolean[] seen = new boolean[shape.properties().size()];
    for (Member member : members.members()) {
      String at = FieldPath.property(path, member.label());
      Property property =
          member.change() == Change.Marker.UNKNOWN ? null : shape.property(member.key().toString());
      if (property == null) {
        add(at, Messages.DOES_NOT_EXIST);
      } else if (member.change() != Change.Marker.UNSET
          || !scope.whole()
          || refusesUnset(member, property, shape)) {
        seen[property.index()] = true;
        if (member.trust() == Trust.CODE) {
          continue;
        }
        if (isPermitted(member, property, shape, path.isEmpty())) {
          property(member, property, shape, at, scope);
        } else if (!isPrimitiveDefault(members, member, property)) {
          add(at, mode == Checker.Mode.CREATE ? Messages.NOT_CREATABLE : Messages.NOT_UPDATABLE);
        }
      }
    }
    if (scope.whole()) {
      shape.properties().stream()
          .filter(property -> !seen[property.index()] && !property.isOptional())
          .forEach(property -> missing(property, shape, path, scope));
    }
  }

  /** A patch that was applied to a stored value is whole, yet its unsets still need permission. */
  private boolean refusesUnset(Member member, Property property, Shape shape) {
    return mode == Checker.Mode.UPDATE
        && member.trust() != Trust.CODE
        && !isPermitted(member, property, shape, false);
  }

  private boolean isPermitted(Member member, Property property, Shape shape, boolean root) {
    if (member.change() == Change.Marker.READ_ONLY
        || (root && mode == Checker.Mode.UPDATE && shape.roles().isFixed(property))) {
      return false;
    }
    if (member.trust() != Trust.CLIENT || !(root || shape.marksPermissions())) {
      return true;
    }
    return mode == Checker.Mode.CREATE ? property.isCreatable() : property.isUpdatable();
  }

  private static boolean isPrimitiveDefault(
      Change.Members members, Member member, Property property) {
    return members.form() == Change.Form.OBJECT
        && member.change() instanceof Change.Value value
        && property.isUnset(value.value());
  }

  private void missing(Property property, Shape shape, String path, Scope scope) {
    boolean required =
        switch (mode) {
          // What a client may not send, the server may still fill in before it creates the row.
          case CREATE -> property.isCreatable() || !(path.isEmpty() || shape.marksPermissions());
          case UPDATE -> !Values.mayBeLeftOut(property, shape);
          case MODEL -> false;
        };
    if (required) {
      add(FieldPath.property(path, names.of(shape, property)), Messages.REQUIRED);
    } else if (mode == Checker.Mode.MODEL && scope.constrained()) {
      new Probe(
              Change.Marker.UNSET,
              property.type(),
              true,
              FieldPath.property(path, names.of(shape, property)))
          .check(checker.rules(shape).of(property), errors::add);
    }
  }

  private void property(Member member, Property property, Shape shape, String path, Scope scope) {
    if (member.change() == Change.Marker.UNSET) {
      if (!property.isOptional()) {
        add(path, Messages.REQUIRED);
      }
      return;
    }
    PropertyRules rules = scope.constrained() ? checker.rules(shape).of(property) : null;
    if (rules != null && rules.isConstrained()) {
      new Probe(member.change(), property.type(), scope.whole(), path).check(rules, errors::add);
    }
    value(
        member.change(),
        property.type(),
        path,
        new Scope(scope.whole(), rules != null && rules.isCascaded(), member.trust()));
  }

  private void value(Change change, ValueType type, String path, Scope outer) {
    if (type.kind() == ValueType.Kind.SCALAR
        || type.kind() == ValueType.Kind.ENUM
        || type.kind() == ValueType.Kind.ANY
        || errors.size() > Messages.MAX_ERRORS) {
      return;
    }
    Scope scope =
        new Scope(outer.whole() || !change.mergesInto(type), outer.constrained(), outer.trust());
    if (change instanceof Change.Value value) {
      object(value, type, path, scope);
    } else if (change instanceof Change.Elements list) {
      elements(list, type.content(), path, scope);
    } else if (change instanceof Change.Members members && type.kind() == ValueType.Kind.MODEL) {
      model(members, type.shape(), null, path, scope);
    } else if (change instanceof Change.Members members) {
      for (Member entry : members.members()) {
        if (entry.trust() != Trust.CODE) {
          value(entry.change(), type.content(), FieldPath.element(path, entry.label()), scope);
        }
      }
    }
  }

  private void object(Change.Value value, ValueType type, String path, Scope scope) {
    Object instance = Objects.requireNonNullElse(Wrapper.unwrap(value.value()), value.value());
    if (type.kind() == ValueType.Kind.SEQUENCE || type.kind() == ValueType.Kind.MAP) {
      value(Changes.open(instance, type, scope.trust(), names), type, path, scope);
      return;
    }
    Shape shape =
        type.kind() == ValueType.Kind.MODEL && type.rawClass() == Shape.declaredClass(instance)
            ? type.shape()
            : Shape.ofInstance(instance);
    if (shape != null) {
      Change.Members members =
          value.sent() != null
              ? value.sent()
              : (Change.Members) Changes.open(instance, ValueType.of(shape), scope.trust(), names);
      model(members, shape, instance, path, scope);
    } else if (instance instanceof Collection<?> collection) {
      elements(
          new Change.Elements(collection.stream().map(Changes::valueOrUnset).toList()),
          type.content(),
          path,
          scope);
    } else if (instance instanceof Map<?, ?> map) {
      map.forEach(
          (key, entry) ->
              value(
                  Changes.valueOrUnset(entry),
                  type.content(),
                  FieldPath.element(path, key),
                  scope));
    }
  }

  private void elements(Change.Elements list, ValueType type, String path, Scope scope) {
    for (int i = 0; i < list.elements().size(); i++) {
      Change element = list.elements().get(i);
      if (element != Change.Marker.UNSET) {
        if (type.kind() != ValueType.Kind.SCALAR) {
          value(element, type, FieldPath.element(path, i), scope);
        }
      } else if (mode != Checker.Mode.MODEL && !type.traits().nullable()) {
        // List.copyOf in a constructor would throw on it, and the row would never load again.
        add(FieldPath.element(path, i), Messages.REQUIRED);
      }
    }
  }

  private void model(
      Change.Members members, Shape shape, @Nullable Object instance, String path, Scope scope) {
    int before = errors.size();
    properties(members, shape, path, scope);
    Object built = instance;
    if (built == null && scope.whole() && errors.size() == before) {
      try {
        built = Values.buildModel(members, shape);
      } catch (RuntimeException refusal) {
        add(path, Messages.refusal(refusal));
      }
    }
    if (built != null && scope.constrained()) {
      classConstraints(built, shape, path);
    }
  }

  private void classConstraints(Object instance, Shape shape, String path) {
    ClassRules rules = checker.rules(shape);
    if (!rules.needsInstance()) {
      return;
    }
    for (ConstraintViolation<Object> violation : rules.check(instance)) {
      String name = violation.getPropertyPath().toString();
      Property property = shape.property(name);
      add(
          name.isEmpty()
              ? path
              : FieldPath.property(path, property == null ? name : names.of(shape, property)),
          violation.getMessage());
    }
  }

  private void add(String path, String message) {
    errors.add(new ValidationError(path, message));
  }
}
