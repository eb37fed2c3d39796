package io.stardao.validation;

import static java.util.Objects.requireNonNull;

import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import io.stardao.model.ModelDescriptor;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.Update;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.access.UpdateAccess;
import io.stardao.validation.internal.Checker;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/**
 * Checks what a client may create or change, and that it passes the model's constraints.
 * Thread-safe.
 *
 * <p>Each {@code validate} method returns true or throws {@link DataValidationException} with every
 * error; its {@code get...ValidationErrors} twin returns the errors instead. They are ordered by
 * field, then by message. A DAO calls {@link #validateUpdate(Update, ModelDescriptor)} itself for
 * every update that was read from JSON.
 */
public class ModelValidator {
  private final Checker checker;

  /** Creates a validator on Hibernate Validator's defaults. */
  public ModelValidator() {
    this.checker = checkerOf(null, JsonNames.DECLARED);
  }

  /** Creates a validator that checks constraints with {@code validator}. */
  public ModelValidator(Validator validator) {
    this.checker = checkerOf(validator, JsonNames.DECLARED);
  }

  /**
   * Creates a validator that names fields as {@code mapper} does, with its naming strategy.
   *
   * @param validator checks constraints; null for Hibernate Validator's defaults
   * @param mapper the application's mapper
   */
  public ModelValidator(@Nullable Validator validator, ObjectMapper mapper) {
    this.checker = checkerOf(validator, JsonNames.of(mapper.deserializationConfig()));
  }

  private Checker checkerOf(@Nullable Validator validator, JsonNames names) {
    return new Checker(validator, names, getClass() != ModelValidator.class);
  }

  /**
   * Checks every constraint of a whole model, class-level ones included. For a generated partial it
   * checks the values that are present against the model's constraints.
   */
  public boolean validateModel(Object model) {
    return passes(getModelValidationErrors(model));
  }

  /** Returns what {@link #validateModel} would throw, or an empty list. */
  public List<ValidationError> getModelValidationErrors(Object model) {
    return checker.checkModel(model, checker.namesFor(null));
  }

  /**
   * Checks that {@code partial} holds only creatable properties, every required one among them, and
   * that they pass their constraints. Class-level constraints are checked too, unless the row needs
   * a value that the application has yet to add.
   */
  public <P> boolean validateCreate(P partial, ModelDescriptor<?, P> dao) {
    return passes(getCreateValidationErrors(partial, dao));
  }

  /** Returns what {@link #validateCreate} would throw, or an empty list. */
  public <P> List<ValidationError> getCreateValidationErrors(P partial, ModelDescriptor<?, P> dao) {
    return partial == null
        ? Messages.noBody().getErrors()
        : checker.checkCreate(partial, dao.getModelClass());
  }

  /**
   * Checks that {@code update} touches only updatable properties, unsets no required one, and sets
   * values that pass their constraints. Changes that code added to a client's update are skipped;
   * an update built wholly in code is checked as if a client had sent it.
   */
  public <P> boolean validateUpdate(Update<P> update, ModelDescriptor<?, P> dao) {
    return passes(getUpdateValidationErrors(update, dao));
  }

  /**
   * Returns what {@link #validateUpdate(Update, ModelDescriptor)} would throw, or an empty list.
   */
  public <P> List<ValidationError> getUpdateValidationErrors(
      Update<P> update, ModelDescriptor<?, P> dao) {
    return update == null
        ? Messages.noBody().getErrors()
        : checker.checkUpdate(changesOf(update), dao.getModelClass());
  }

  /**
   * Checks {@code update}, and the whole row that it would make of {@code current}, class-level
   * constraints included. The row may change before you write: expect {@code current}'s version.
   */
  public <M, P> boolean validateUpdate(Update<P> update, ModelDescriptor<M, P> dao, M current) {
    return passes(getUpdateValidationErrors(update, dao, current));
  }

  /**
   * Returns what {@link #validateUpdate(Update, ModelDescriptor, Object)} would throw, or an empty
   * list.
   */
  public <M, P> List<ValidationError> getUpdateValidationErrors(
      Update<P> update, ModelDescriptor<M, P> dao, M current) {
    List<ValidationError> errors = new ArrayList<>(getUpdateValidationErrors(update, dao));
    // A function from map never runs on a value that is refused.
    if (update == null
        || (!errors.isEmpty() && !UpdateAccess.changesOf(update).mappings().isEmpty())) {
      return errors;
    }
    ChangeSet changes = changesOf(update);
    // Seen on the current row, a merge into a missing parent must be complete.
    Change.Members merged =
        (Change.Members)
            Changes.onto(
                current,
                changes.root(),
                ValueType.of(Shape.of(dao.getModelClass())),
                changes.names());
    errors.addAll(checker.checkUpdate(changes.with(merged), dao.getModelClass()));
    try {
      List<ValidationError> ofRow = checker.checkModel(update.applyTo(current), changes.names());
      Set<String> reported =
          errors.stream().map(ValidationError::field).collect(Collectors.toSet());
      // What a function made of a value is not held to the constraints on what was sent.
      for (String mapped : UpdateAccess.changesOf(update).mappings().keySet()) {
        reported.add(
            changes.names().of(changes.shape(), requireNonNull(changes.shape().property(mapped))));
      }
      ofRow.stream().filter(error -> !reported.contains(error.field())).forEach(errors::add);
    } catch (DataValidationException noRow) {
      if (errors.isEmpty()) {
        return noRow.getErrors();
      }
    }
    return Messages.ordered(errors);
  }

  /**
   * @deprecated Not API: this is for the library itself, and names an internal type.
   * @hidden
   */
  @Deprecated(since = "0.4.0")
  public Checker checker() {
    return checker;
  }

  private ChangeSet changesOf(Update<?> update) {
    ChangeSet changes = UpdateAccess.changesOf(update);
    return changes.isFromJson()
        ? changes
        : UpdateAccess.changesToValidate(update)
            .labelledBy(checker.namesFor(null), changes.shape(), any -> true);
  }

  private static boolean passes(List<ValidationError> errors) {
    if (!errors.isEmpty()) {
      throw new DataValidationException(errors);
    }
    return true;
  }
}
