package io.stardao.validation.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.exception.ValidationError;
import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
import io.stardao.message.internal.Refusals;
import io.stardao.model.internal.Containers;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Partials;
import io.stardao.model.internal.PeerMapper;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.model.internal.build.BuiltObject;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Completeness;
import io.stardao.update.internal.ElementEdit;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Trust;
import io.stardao.validation.ModelValidator;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks trees of changes against models. Thread-safe. */
public final class Checker {
  /** The partials that a subclass of the validator is being shown, whose bodies have passed. */
  private final Set<Object> passed =
      Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

  private final boolean subclassed;
  private final JsonNames names;
  private final Validators validators;
  private final ClassValue<Map<Optional<PeerMapper>, ClassRules>> rules =
      new ClassValue<>() {
        @Override
        protected Map<Optional<PeerMapper>, ClassRules> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  /** {@code subclassed} says that the validator which it serves may have rules of its own. */
  public Checker(@Nullable Validator validator, JsonNames names, boolean subclassed) {
    this.subclassed = subclassed;
    this.names = names;
    this.validators = new Validators(validator);
  }

  /** Returns the checker behind a validator. */
  @SuppressWarnings("deprecation") // Deprecated for applications only.
  public static Checker of(ModelValidator validator) {
    return validator.checker();
  }

  /**
   * Returns the names that errors about {@code changes} use, or about a Java object if it is null.
   */
  public JsonNames namesFor(@Nullable ChangeSet changes) {
    return changes != null && changes.isFromJson() ? changes.names() : names;
  }

  /** Checks any object. A generated partial answers to its model's constraints. */
  public List<ValidationError> checkModel(Object model, JsonNames errorNames) {
    Class<?> type = Shape.declaredClass(model);
    Class<?> standsFor = Partials.modelOf(type, List.of());
    if (standsFor != type) {
      return checkValues(model, standsFor);
    }
    Findings findings = new Findings(errorNames);
    new ChangeCheck(this, Permissions.MODEL, Completeness.NONE, errorNames, findings)
        .object(model, Groups.DEFAULT);
    return findings.ordered();
  }

  /** Checks the values that a partial holds against the constraints of {@code modelClass}. */
  public List<ValidationError> checkValues(
      Object partial, Class<?> modelClass, Class<?>... groups) {
    return check(
        Permissions.VALUES, open(partial, Trust.TRUSTED), modelClass, Groups.defaultAnd(groups));
  }

  /** Checks a partial as if a client had sent it. */
  public List<ValidationError> checkCreate(Object partial, Class<?> modelClass) {
    if (subclassed && passed.contains(partial)) {
      return List.of();
    }
    ChangeSet changes = open(partial, Trust.CLIENT);
    List<ValidationError> errors = checkCreate(changes, modelClass, Groups.DEFAULT);
    return errors.isEmpty()
        ? new NewRow(this, Shape.of(modelClass)).check(changes, Groups.DEFAULT)
        : errors;
  }

  /** Checks a create as it was sent, which also shows unknown properties and absent primitives. */
  List<ValidationError> checkCreate(ChangeSet body, Class<?> modelClass, Groups groups) {
    return check(Permissions.CREATE, body, modelClass, groups);
  }

  /**
   * Lets a subclass of the validator add its own rules to a body that has passed. Checked again as
   * an object, the server's values and a bean's initializers would look like the client's.
   */
  void showSubclass(Supplier<Object> partial, Consumer<Object> validation) {
    if (subclassed) {
      Object shown = partial.get();
      passed.add(shown);
      try {
        validation.accept(shown);
      } finally {
        passed.remove(shown);
      }
    }
  }

  public List<ValidationError> checkUpdate(ChangeSet changes, Class<?> modelClass) {
    return check(Permissions.UPDATE, changes, modelClass, Groups.DEFAULT);
  }

  /** Checks one element of a list as an edit leaves it, once the edit's body has passed. */
  public List<ValidationError> checkElement(ChangeSet element, Shape shape, boolean isNew) {
    Findings findings = new Findings(element.names());
    new ChangeCheck(
            this,
            isNew ? Permissions.CREATE : Permissions.UPDATE,
            Completeness.STORABLE,
            element.names(),
            findings)
        .whole(element.root(), shape);
    return findings.ordered().stream()
        .map(
            error ->
                error.field().isEmpty() && !(Message.of(error) instanceof Message.Literal)
                    ? Refusals.aboutBody(Message.of(error)).at("")
                    : error)
        .toList();
  }

  private List<ValidationError> check(
      Permissions mode, ChangeSet changes, Class<?> modelClass, Groups groups) {
    return check(mode, changes, Shape.of(modelClass), groups, true);
  }

  /** {@code closed} says that a client may send only what is marked, even if nothing is. */
  private List<ValidationError> check(
      Permissions mode, ChangeSet changes, Shape shape, Groups groups, boolean closed) {
    Findings findings = new Findings(changes.names());
    Change.Members root = changes.root();
    if (mode == Permissions.UPDATE && !changes.mappings().isEmpty()) {
      Map<Boolean, List<Member>> byMapping =
          root.members().stream()
              .collect(
                  Collectors.partitioningBy(
                      each -> changes.mappings().containsKey(each.key().toString())));
      root = new Change.Members(root.form(), requireNonNull(byMapping.get(false)));
      new ChangeCheck(this, mode, mode.completenessForServer(), changes.names(), findings)
          .row(
              new Change.Members(root.form(), requireNonNull(byMapping.get(true))),
              shape,
              groups,
              closed);
    }
    new ChangeCheck(this, mode, mode.completeness(), changes.names(), findings)
        .row(root, shape, groups, closed);
    for (Member member : changes.overridden()) {
      Change.Members alone =
          new Change.Members(
              Change.Form.MERGE, List.of(Changes.retrust(member, Trust.CLIENT, Trust.TRUSTED)));
      new ChangeCheck(
              this, Permissions.VALUES, mode.completenessForServer(), changes.names(), findings)
          .row(alone, shape, groups, closed);
    }
    List<ValidationError> errors = findings.ordered();
    for (Member member : root.members()) {
      if (member.change() instanceof Change.ElementEdits edits) {
        errors = new ArrayList<>(errors);
        errors.addAll(
            checkBodies(edits, requireNonNull(shape.property(member.key().toString())), groups));
      }
    }
    return errors;
  }

  private List<ValidationError> checkBodies(
      Change.ElementEdits edits, Property list, Groups groups) {
    Shape element = list.type().content().shape();
    boolean closed = !element.marksPermissions() && !list.isUpdatable();
    List<ValidationError> errors = new ArrayList<>();
    for (ElementEdit edit : edits.edits()) {
      Permissions mode =
          edit instanceof ElementEdit.Append ? Permissions.CREATE : Permissions.UPDATE;
      edit.body().ifPresent(body -> errors.addAll(check(mode, body, element, groups, closed)));
    }
    return errors;
  }

  /** Returns the limits that the constraints of a numeric property put on it. */
  public List<Bound> boundsOf(Shape shape, Property property) {
    return Bound.among(rules(shape).of(property).onValue()).toList();
  }

  /** Returns true if the model has constraints that only a whole instance can be held to. */
  public boolean hasRowConstraints(Shape shape) {
    return rules(shape).needsInstance();
  }

  /**
   * Checks the row that checked changes lead to: the constraints that take an instance, those of
   * the sent values that its code has changed and, if it is new, those of its defaults.
   *
   * @param before the row that it replaces, whose own violations do not count; or null
   */
  public List<ValidationError> checkRow(
      ChangeSet sent,
      BuiltObject row,
      Predicate<Property> changed,
      @Nullable BuiltObject before,
      Class<?>... extraGroups) {
    Shape shape = row.shape();
    Groups groups = Groups.defaultAnd(extraGroups);
    Findings findings = new Findings(sent.names());
    checkChanged(sent.root(), row, changed, FieldPath.ROOT, groups, findings);
    for (Property property : shape.properties()) {
      if (before == null && hasInvalidDefault(row, property, groups)) {
        findings.add(FieldPath.ROOT.dot(sent.names().of(shape, property)), MessageKey.REQUIRED);
      }
    }
    Object old = before == null || before.isRefused() ? null : before.instance();
    findings.checkInstance(rules(shape), row.instance(), old, shape, FieldPath.ROOT, groups);
    return findings.ordered();
  }

  /** Returns true if a required property was not given, and breaks its constraints as built. */
  boolean hasInvalidDefault(BuiltObject object, Property property, Groups groups) {
    PropertyRules own = rules(object.shape()).of(property);
    return own.isConstrained()
        && !property.isOptional()
        && object.given(property) == null
        && object.valueOrFallback(property) != null
        && !own.check(object.valueOrFallback(property), groups).isEmpty();
  }

  /** Holds the sent values that the model's code has changed to their constraints again. */
  void checkChanged(
      Change.Members sent,
      BuiltObject object,
      Predicate<Property> changed,
      FieldPath path,
      Groups groups,
      Findings findings) {
    for (Member member : sent.members()) {
      Property property = object.shape().property(member.key().toString());
      if (property == null || member.trust() == Trust.CODE) {
        continue;
      }
      PropertyRules own = rules(object.shape()).of(property);
      Object made = own.isConstrained() && changed.test(property) ? object.valueOf(property) : null;
      if (made != null) {
        findings.checkValue(own, made, property.type(), path.dot(member.label()), groups, false);
      }
    }
  }

  /** Returns true if an operation's result has constraints that no guard of a store can hold. */
  public boolean constrainsResult(Shape shape, Property property, Change.Operation operation) {
    PropertyRules own = rules(shape).of(property);
    return operation instanceof Change.Increment
        ? own.onValue().stream().anyMatch(each -> !Bound.isAllOf(each))
        : own.isConstrained();
  }

  /**
   * Checks what an operation makes of a value. The elements that were there are not checked again,
   * and a collection that only shrinks may go on breaking a constraint.
   */
  public List<ValidationError> checkResult(
      Shape shape, Member member, @Nullable Object before, Object after) {
    Property property = requireNonNull(shape.property(member.key().toString()));
    Change.Operation operation = (Change.Operation) member.change();
    boolean isCollection = !(operation instanceof Change.Increment);
    Collection<?> old = isCollection && before != null ? Containers.elementsOf(before) : List.of();
    List<ValidationError> errors = new ArrayList<>(checkAs(shape, property, member, after, old));
    if (before != null && !operation.mayAdd()) {
      errors.removeAll(checkAs(shape, property, member, before, old));
    }
    return errors;
  }

  private List<ValidationError> checkAs(
      Shape shape, Property property, Member member, Object value, Collection<?> exempt) {
    Findings findings = new Findings(names);
    exempt.forEach(findings::exempt);
    FieldPath path = FieldPath.ROOT.dot(member.label());
    findings.checkValue(
        rules(shape).of(property), value, property.type(), path, Groups.DEFAULT, false);
    return findings.ordered();
  }

  /**
   * Returns true if a constraint judges as a whole a value that {@code change} only merges into.
   */
  public boolean needsStoredValue(Shape shape, Property property, Change change) {
    return change.mergesInto(property.type())
        && needsStoredValue(change, property.type(), rules(shape).of(property), 0);
  }

  private boolean needsStoredValue(Change change, ValueType type, PropertyRules owner, int level) {
    if (!change.mergesInto(type)) {
      return false;
    }
    if (owner.constrainsLevel(level)) {
      return true;
    }
    boolean cascaded = owner.cascade(Groups.DEFAULT).values();
    if (type.kind() == ValueType.Kind.DELEGATE) {
      return type.delegate().property() != null
          ? cascaded
          : needsStoredValue(change, type.delegate().type(), owner, level);
    }
    boolean model = type.kind() == ValueType.Kind.MODEL;
    if (model && cascaded && hasRowConstraints(type.shape())) {
      return true;
    }
    for (Member member : ((Change.Members) change).members()) {
      Property nested = model && cascaded ? type.shape().property(member.key().toString()) : null;
      if (model
          ? nested != null && needsStoredValue(type.shape(), nested, member.change())
          : needsStoredValue(member.change(), type.content(), owner, level + 1)) {
        return true;
      }
    }
    return false;
  }

  ClassRules rules(Shape shape) {
    return rules(shape.rawClass(), shape.properties());
  }

  /** {@code stored} are the properties of the class that are checked one by one. */
  ClassRules rules(Class<?> type, List<Property> stored) {
    // Under another mapper a class may have more properties than it has by itself.
    Optional<PeerMapper> peer = Optional.ofNullable(stored.isEmpty() ? null : stored.get(0).peer());
    Map<Optional<PeerMapper>, ClassRules> slots = rules.get(type);
    ClassRules known = slots.get(peer);
    if (known == null) {
      known = validators.rulesOf(type, stored);
      slots.put(peer, known);
    }
    return known;
  }

  private ChangeSet open(Object partial, Trust trust) {
    Shape shape = Shape.of(Shape.declaredClass(partial));
    return new ChangeSet(
        shape, (Change.Members) Changes.open(partial, ValueType.of(shape), trust, names), names);
  }
}
