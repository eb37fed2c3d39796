package io.stardao.spring;

import io.stardao.exception.ValidationError;
import io.stardao.model.ModelDescriptor;
import io.stardao.update.Update;
import io.stardao.validation.ModelValidator;
import io.stardao.validation.internal.Checker;
import java.util.List;
import java.util.function.Supplier;

/** Stands in for a validator that is looked up at first use. */
final class DeferredValidator extends ModelValidator {
  private final Supplier<ModelValidator> validator;

  DeferredValidator(Supplier<ModelValidator> validator) {
    this.validator = validator;
  }

  @Override
  public boolean validateModel(Object model) {
    return validator.get().validateModel(model);
  }

  @Override
  public List<ValidationError> getModelValidationErrors(Object model) {
    return validator.get().getModelValidationErrors(model);
  }

  @Override
  public <P> boolean validateCreate(P partial, ModelDescriptor<?, P> dao) {
    return validator.get().validateCreate(partial, dao);
  }

  @Override
  public <P> List<ValidationError> getCreateValidationErrors(P partial, ModelDescriptor<?, P> dao) {
    return validator.get().getCreateValidationErrors(partial, dao);
  }

  @Override
  public <P> boolean validateUpdate(Update<P> update, ModelDescriptor<?, P> dao) {
    return validator.get().validateUpdate(update, dao);
  }

  @Override
  public <M, P> boolean validateUpdate(Update<P> update, ModelDescriptor<M, P> dao, M current) {
    return validator.get().validateUpdate(update, dao, current);
  }

  @Override
  public <P> List<ValidationError> getUpdateValidationErrors(
      Update<P> update, ModelDescriptor<?, P> dao) {
    return validator.get().getUpdateValidationErrors(update, dao);
  }

  @Override
  public <M, P> List<ValidationError> getUpdateValidationErrors(
      Update<P> update, ModelDescriptor<M, P> dao, M current) {
    return validator.get().getUpdateValidationErrors(update, dao, current);
  }

  @Override
  @SuppressWarnings("deprecation") // Deprecated for applications only.
  public Checker checker() {
    return Checker.of(validator.get());
  }
}
