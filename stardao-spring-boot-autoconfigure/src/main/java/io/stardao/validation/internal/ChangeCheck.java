package io.stardao.validation.internal;

import io.stardao.message.internal.MessageKey;
import io.stardao.message.internal.Refusals;
import io.stardao.model.internal.Affixes;
import io.stardao.model.internal.Delegate;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.model.internal.build.BuiltObject;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Completeness;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Trust;
import io.stardao.update.internal.Values;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One check of one tree of changes against a model. Each value is built once, from the leaves up,
 * and handed to the constraints of the property that holds it.
 */
final class ChangeCheck {
  /**
   * What holds for a value and everything below it.
   *
   * @param whole the value replaces what is stored, so it must be complete
   * @param cascade how far constraints reach into it
   * @param trust the trust of the change that it belongs to
   * @param affixes what stands around the names of its members
   */
  private record Scope(boolean whole, Cascade cascade, Trust trust, Affixes affixes) {}

  private final Checker checker;
  private final Permissions mode;
  private final Completeness completeness;
  private final JsonNames names;
  private final Findings findings;

  /** The objects that are being checked, since a graph may have cycles. Few checks open any. */
  private @Nullable Map<Object, Scope> entered;

  ChangeCheck(
      Checker checker,
      Permissions mode,
      Completeness completeness,
      JsonNames names,
      Findings findings) {
    this.completeness = completeness;
    this.checker = checker;
    this.mode = mode;
    this.names = names;
    this.findings = findings;
  }

  /** Checks the changes to a row's properties, but not the rules of the row as a whole. */
  void row(Change.Members root, Shape shape, Groups groups, boolean closed) {
    boolean whole = mode == Permissions.CREATE || mode == Permissions.MODEL;
    properties(
        root,
        shape,
        FieldPath.ROOT,
        new Scope(whole, Cascade.into(groups), Trust.CLIENT, Affixes.NONE),
        closed);
  }

  /** Checks the members of a whole object, and the object that they build. */
  void whole(Change.Members members, Shape shape) {
    model(
        members,
        shape,
        null,
        FieldPath.ROOT,
        new Scope(true, Cascade.into(Groups.DEFAULT), Trust.CLIENT, Affixes.NONE));
  }

  /** Checks an object of any class, and all that it cascades to. */
  void object(Object instance, Groups groups) {
    Scope scope = new Scope(true, Cascade.into(groups), Trust.TRUSTED, Affixes.NONE);
    instance(new Change.Value(instance), ValueType.ofInstance(instance), FieldPath.ROOT, scope);
  }

  /** Returns the values by property index, as far as they can be built. */
  private @Nullable Object[] properties(
      Change.Members members, Shape shape, FieldPath path, Scope scope, boolean root) {
    @Nullable Object[] values = new Object[shape.properties().size()];
    boolean[] seen = new boolean[values.length];
    for (Member member : members.members()) {
      Property property =
          member.change() == Change.Marker.UNKNOWN ? null : shape.property(member.key().toString());
      if (property == null) {
        findings.add(path.dot(member.label()), MessageKey.DOES_NOT_EXIST);
        continue;
      }
      // In a create a null says nothing, but in a patch it removes what is there.
      boolean unsent =
          member.change() == Change.Marker.UNSET && mode != Permissions.UPDATE && scope.whole();
      seen[property.index()] = !unsent;
      if (unsent) {
        continue;
      }
      if (member.trust() == Trust.CODE) {
        values[property.index()] =
            root && !scope.whole() ? null : unchecked(member.change(), property.type());
      } else if (mode.allow(member, property, shape, root)
          || isDefault(members, member, property)) {
        boolean checked = mode.allow(member, property, shape, root) && scope.cascade().values();
        PropertyRules rules = checked ? checker.rules(shape).of(property) : null;
        values[property.index()] =
            property(member, property, rules, path.dot(member.label()), scope);
      } else {
        refuse(member, path);
      }
    }
    // What a stored value lacked, a merge into it need not bring.
    if (scope.whole() && members.base() == null) {
      Predicate<Property> absent = property -> !seen[property.index()];
      List<Property> missing =
          new MissingProperties(checker, members, shape, values, scope.cascade())
              .among(
                  absent.and(each -> completeness.requires(each, shape, root)),
                  root && findings.count() == 0);
      for (Property property : shape.properties()) {
        if (absent.test(property)) {
          checkAbsent(property, missing.contains(property), shape, path, scope, root);
        }
      }
    }
    return values;
  }

  /** An object cannot say that a primitive, or a collection that it starts with, was left out. */
  private static boolean isDefault(Change.Members members, Member member, Property property) {
    return members.form() == Change.Form.OBJECT
        && member.change() instanceof Change.Value value
        && property.isUnset(value.value());
  }

  private void refuse(Member member, FieldPath parent) {
    if (member.label().isEmpty()
        && member.change() instanceof Change.Members lifted
        && !lifted.members().isEmpty()) {
      lifted.members().forEach(each -> refuse(each, parent));
    } else {
      findings.add(parent.dot(member.label()), mode.refusal());
    }
  }

  private void checkAbsent(
      Property property,
      boolean isMissing,
      Shape shape,
      FieldPath parent,
      Scope scope,
      boolean root) {
    FieldPath path = parent.dot(scope.affixes().addTo(names.of(shape, property)));
    if (isMissing) {
      if (property.unwrapping() == null) {
        findings.add(path, MessageKey.REQUIRED);
      } else {
        Scope lifted =
            new Scope(true, Cascade.NONE, scope.trust(), scope.affixes().below(property));
        properties(
            new Change.Members(Change.Form.WHOLE, List.of()),
            property.type().shape(),
            parent,
            lifted,
            false);
      }
    } else if (scope.cascade().values()
        && (!mode.isOfClient() || mode.isClients(property, shape, root))) {
      PropertyRules rules = checker.rules(shape).of(property);
      Groups groups = scope.cascade().groups();
      if (property.isOptional()) {
        findings.addAll(rules.checkAbsent(groups), path);
      } else if (!mode.isOfClient()) {
        findings.addAll(rules.check(null, groups), path);
      }
    }
  }

  private @Nullable Object property(
      Member member,
      Property property,
      @Nullable PropertyRules rules,
      FieldPath path,
      Scope scope) {
    Groups groups = scope.cascade().groups();
    if (member.change() == Change.Marker.UNSET) {
      if (!property.isOptional() && mode.isOfClient()) {
        findings.add(path, MessageKey.REQUIRED);
      } else if (rules != null && mode.isOfClient()) {
        findings.addAll(rules.checkAbsent(groups), path);
      }
      return null;
    }
    int gaps = findings.gaps();
    Scope below =
        new Scope(
            scope.whole(),
            rules == null ? Cascade.NONE : rules.cascade(groups),
            member.trust(),
            member.label().isEmpty() ? scope.affixes().below(property) : Affixes.NONE);
    Object value = value(member.change(), property.type(), path, below);
    if (rules != null && value != null) {
      findings.checkValue(rules, value, property.type(), path, groups, findings.gaps() > gaps);
    }
    return value;
  }

  /** Returns as much of the value as the change holds: null for an unset or an unknown one. */
  private @Nullable Object value(Change change, ValueType type, FieldPath path, Scope outer) {
    if (change instanceof Change.Value single
        && (type.kind() == ValueType.Kind.SCALAR || type.kind() == ValueType.Kind.ENUM)) {
      return single.value();
    }
    if (change == Change.Marker.UNSET || change instanceof Change.Operation || findings.isFull()) {
      return change == Change.Marker.UNSET ? null : findings.unknown();
    }
    Scope scope =
        outer.whole() || change.mergesInto(type)
            ? outer
            : new Scope(true, outer.cascade(), outer.trust(), outer.affixes());
    if (change instanceof Change.Value finished) {
      instance(finished, type, path, scope);
      return finished.value();
    }
    if (type.kind() == ValueType.Kind.DELEGATE) {
      return delegate(change, type, null, path, scope);
    }
    if (change instanceof Change.Elements list) {
      return elements(list, type, path, scope);
    }
    Change.Members members = (Change.Members) change;
    return type.kind() == ValueType.Kind.MODEL
        ? model(members, type.shape(), null, path, scope)
        : entries(members, type, path, scope);
  }

  /** Checks a finished value by what its own class is, which may be a subtype or anything. */
  private void instance(Change.Value finished, ValueType declared, FieldPath path, Scope scope) {
    Object instance = finished.value();
    boolean asDeclared =
        switch (declared.kind()) {
          case MODEL -> declared.rawClass() == Shape.declaredClass(instance);
          case MAP, SEQUENCE, DELEGATE -> true;
          case SCALAR, ENUM, ANY, OPAQUE -> false;
        };
    ValueType type = asDeclared ? declared : ValueType.ofInstance(instance);
    if (scope.trust() == Trust.CLIENT && type.hidesPermissions()) {
      findings.add(path, mode.refusal());
    }
    switch (type.kind()) {
      case SCALAR, ENUM, ANY -> {}
      case MAP, SEQUENCE ->
          value(Changes.open(instance, type, scope.trust(), names), type, path, scope);
      case DELEGATE -> {
        Object inner =
            type.delegate().property() == null && type.structure().kind() == ValueType.Kind.ANY
                ? null
                : type.delegate().unwrap(instance);
        delegate(
            inner == null ? Change.Marker.UNSET : new Change.Value(inner, finished.sent()),
            type,
            instance,
            path,
            scope);
      }
      case MODEL -> opened(finished, type, path, scope);
      case OPAQUE -> {
        if (scope.cascade().values() && type.opacity() != ValueType.Opacity.JDK_VALUE) {
          findings.checkInstance(
              checker.rules(type.rawClass(), List.of()),
              instance,
              null,
              null,
              path,
              scope.cascade().groups());
        }
      }
    }
  }

  private void opened(Change.Value finished, ValueType type, FieldPath path, Scope scope) {
    Object instance = finished.value();
    Map<Object, Scope> open = entered != null ? entered : new IdentityHashMap<>();
    entered = open;
    if (scope.equals(open.put(instance, scope))) {
      return;
    }
    Change.Members members =
        finished.sent() != null
            ? finished.sent()
            : (Change.Members) Changes.open(instance, type, scope.trust(), names);
    model(members, type.shape(), instance, path, scope);
    // With object ids a short body can reach one object in countless ways.
    if (!type.hasObjectIds()) {
      open.remove(instance);
    }
  }

  private @Nullable Object delegate(
      Change inner, ValueType type, @Nullable Object instance, FieldPath path, Scope scope) {
    Delegate delegate = type.delegate();
    Property own = delegate.property();
    ClassRules rules =
        own != null && scope.cascade().values()
            ? checker.rules(type.rawClass(), List.of(own))
            : null;
    int errors = findings.count();
    int gaps = findings.gaps();
    Object value;
    if (own == null) {
      value = value(inner, delegate.type(), path, scope);
    } else if (scope.trust() == Trust.CLIENT && own.isCreatable() && !mode.allowClient(own)) {
      findings.add(path, mode.refusal());
      return findings.unknown();
    } else {
      value =
          property(
              new Member(own.name(), own.name(), scope.trust(), inner),
              own,
              rules == null ? null : rules.of(own),
              path,
              scope);
    }
    Object built = instance;
    if (built == null && value != null) {
      boolean finished = findings.gaps() == gaps && findings.count() == errors;
      try {
        built = finished || own == null ? delegate.wrap(value) : findings.unknown();
      } catch (RuntimeException refusal) {
        if (finished) {
          findings.add(path, own == null ? MessageKey.NOT_VALID : Refusals.of(refusal));
        }
        return findings.unknown();
      }
      if (built != null && findings.isPartial(value)) {
        findings.partial(built);
      }
    }
    if (built != null && rules != null) {
      Object before = inner instanceof Change.Members merged ? merged.base() : null;
      findings.checkInstance(rules, built, before, null, path, scope.cascade().groups());
    }
    return built;
  }

  private Object elements(Change.Elements list, ValueType type, FieldPath path, Scope scope) {
    ValueType content = type.content();
    ArrayList<@Nullable Object> elements = new ArrayList<>(list.elements().size());
    for (Change element : list.elements()) {
      if (element == Change.Marker.UNSET && mode.isOfClient() && !content.traits().nullable()) {
        // List.copyOf in a constructor would throw on it, and the row would never load again.
        findings.add(path.at(elements.size()), MessageKey.REQUIRED);
        elements.add(findings.unknown());
      } else {
        elements.add(content.orAbsent(value(element, content, path.at(elements.size()), scope)));
      }
    }
    return type.kind() == ValueType.Kind.ANY ? elements : StandIns.sequence(type, elements);
  }

  private Object entries(Change.Members members, ValueType type, FieldPath path, Scope scope) {
    LinkedHashMap<Object, @Nullable Object> entries = new LinkedHashMap<>();
    for (Member entry : members.members()) {
      FieldPath at = path.at(entry.label());
      if (entry.change() == Change.Marker.UNSET) {
        if (Values.keepsNulls(members, type)) {
          entries.put(entry.key(), type.content().orAbsent(null));
        }
      } else if (entry.trust() == Trust.CODE) {
        entries.put(entry.key(), findings.exempt(unchecked(entry.change(), type.content())));
      } else {
        entries.put(entry.key(), value(entry.change(), type.content(), at, scope));
        if (scope.cascade().keys()) {
          Scope ofKey =
              new Scope(true, Cascade.into(scope.cascade().groups()), Trust.TRUSTED, Affixes.NONE);
          value(new Change.Value(entry.key()), type.key(), at, ofKey);
        }
      }
    }
    Object map = type.kind() == ValueType.Kind.ANY ? entries : StandIns.map(type, entries);
    return scope.whole() ? map : findings.partial(map);
  }

  private @Nullable Object model(
      Change.Members members, Shape shape, @Nullable Object instance, FieldPath path, Scope scope) {
    int errors = findings.count();
    @Nullable Object[] values = properties(members, shape, path, scope, false);
    Object built = instance;
    if (built == null && scope.whole() && findings.count() == errors) {
      BuiltObject object = Values.create(members, shape, values);
      if (object.isRefused()) {
        findings.add(path, Refusals.of(object.refusal()));
        return findings.unknown();
      }
      built = object.instance();
      if (scope.cascade().values() && members.form() != Change.Form.OBJECT) {
        checker.checkChanged(
            members, object, object::changes, path, scope.cascade().groups(), findings);
      }
    }
    if (built == null) {
      return findings.unknown();
    }
    if (scope.cascade().values()) {
      findings.checkInstance(
          checker.rules(shape),
          built,
          shape.rawClass().isInstance(members.base()) ? members.base() : null,
          shape,
          path,
          scope.cascade().groups());
    }
    return built;
  }

  private @Nullable Object unchecked(Change change, ValueType type) {
    Object value =
        change instanceof Change.Value finished
            ? finished.value()
            : Values.buildIfComplete(change, type, completeness);
    return value != null || change == Change.Marker.UNSET ? value : findings.unknown();
  }
}
