package io.stardao.validation.internal;

import io.stardao.exception.ValidationError;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Trust;
import jakarta.validation.Validator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Checks trees of changes against models. Thread-safe. */
public final class Checker {
  /** What the changes are for. */
  enum Mode {
    CREATE,
    UPDATE,
    /** A finished model: only its constraints count. */
    MODEL
  }

  @SuppressWarnings("ThreadLocalUsage") // One validator's word must not count for another.
  private final ThreadLocal<@Nullable Object> vouchedFor = new ThreadLocal<>();

  private final JsonNames names;
  private final Validators validators;
  private final ClassValue<AtomicReference<ClassRules>> rules =
      new ClassValue<>() {
        @Override
        protected AtomicReference<ClassRules> computeValue(Class<?> type) {
          return new AtomicReference<>();
        }
      };

  public Checker(@Nullable Validator validator, JsonNames names) {
    this.names = names;
    this.validators = new Validators(validator);
  }

  /**
   * Returns the names that errors about {@code changes} use, or about a Java object if it is null.
   */
  public JsonNames namesFor(@Nullable ChangeSet changes) {
    return changes != null && changes.isFromJson() ? changes.names() : names;
  }

  public List<ValidationError> checkModel(Object model, JsonNames errorNames) {
    Shape shape = Shape.of(Shape.declaredClass(model));
    return new Walk(this, Mode.MODEL, errorNames)
        .run(open(model, shape, Trust.TRUSTED, errorNames), shape, model);
  }

  /**
   * Runs {@code call}, during which {@code partial} passes as a create: its body was checked as
   * sent, and a bean's field initializers would look like values that the client sent.
   */
  public void vouchingFor(Object partial, Runnable call) {
    vouchedFor.set(partial);
    try {
      call.run();
    } finally {
      vouchedFor.remove();
    }
  }

  @SuppressWarnings("ReferenceEquality") // Only the very instance was checked.
  public List<ValidationError> checkCreate(Object partial, Class<?> modelClass) {
    if (partial == vouchedFor.get()) {
      return List.of();
    }
    Shape shape = Shape.of(Shape.declaredClass(partial));
    return checkCreate(
        new ChangeSet(shape, open(partial, shape, Trust.CLIENT, names), names), modelClass);
  }

  /** Checks a create as it was sent, which also shows unknown properties and absent primitives. */
  public List<ValidationError> checkCreate(ChangeSet body, Class<?> modelClass) {
    return new Walk(this, Mode.CREATE, body.names()).run(body.root(), Shape.of(modelClass), null);
  }

  public List<ValidationError> checkUpdate(ChangeSet changes, Class<?> modelClass) {
    return new Walk(this, Mode.UPDATE, changes.names())
        .run(changes.root(), Shape.of(modelClass), null);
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
    boolean model = type.kind() == ValueType.Kind.MODEL;
    if (owner.constrainsLevel(level)
        || (model && owner.isCascaded() && rules(type.shape()).needsInstance())) {
      return true;
    }
    for (Member member : ((Change.Members) change).members()) {
      Property nested =
          model && owner.isCascaded() ? type.shape().property(member.key().toString()) : null;
      if (model
          ? nested != null && needsStoredValue(type.shape(), nested, member.change())
          : needsStoredValue(member.change(), type.content(), owner, level + 1)) {
        return true;
      }
    }
    return false;
  }

  ClassRules rules(Shape shape) {
    AtomicReference<ClassRules> slot = rules.get(shape.rawClass());
    ClassRules known = slot.get();
    if (known == null) {
      known = new ClassRules(validators.forShape(shape), shape);
      slot.set(known);
    }
    return known;
  }

  private static Change.Members open(Object instance, Shape shape, Trust trust, JsonNames names) {
    return (Change.Members) Changes.open(instance, ValueType.of(shape), trust, names);
  }
}
