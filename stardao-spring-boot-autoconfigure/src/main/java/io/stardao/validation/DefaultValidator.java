package io.stardao.validation;

import io.stardao.exception.ValidationError;
import io.stardao.model.ModelDescriptor;
import io.stardao.update.Update;
import java.util.List;

/**
 * {@link ModelValidator} as static methods, on Hibernate Validator's defaults, for code without
 * Spring.
 */
public final class DefaultValidator {
  private static final ModelValidator VALIDATOR = new ModelValidator();

  private DefaultValidator() {}

  /** Returns the validator behind these methods. */
  public static ModelValidator getInstance() {
    return VALIDATOR;
  }

  /** See {@link ModelValidator#validateModel}. */
  public static boolean validateModel(Object model) {
    return VALIDATOR.validateModel(model);
  }

  /** See {@link ModelValidator#getModelValidationErrors}. */
  public static List<ValidationError> getModelValidationErrors(Object model) {
    return VALIDATOR.getModelValidationErrors(model);
  }

  /** See {@link ModelValidator#validateCreate}. */
  public static <P> boolean validateCreate(P partial, ModelDescriptor<?, P> dao) {
    return VALIDATOR.validateCreate(partial, dao);
  }

  /** See {@link ModelValidator#getCreateValidationErrors}. */
  public static <P> List<ValidationError> getCreateValidationErrors(
      P partial, ModelDescriptor<?, P> dao) {
    return VALIDATOR.getCreateValidationErrors(partial, dao);
  }

  /** See {@link ModelValidator#validateUpdate(Update, ModelDescriptor)}. */
  public static <P> boolean validateUpdate(Update<P> update, ModelDescriptor<?, P> dao) {
    return VALIDATOR.validateUpdate(update, dao);
  }

  /** See {@link ModelValidator#validateUpdate(Update, ModelDescriptor, Object)}. */
  public static <M, P> boolean validateUpdate(
      Update<P> update, ModelDescriptor<M, P> dao, M current) {
    return VALIDATOR.validateUpdate(update, dao, current);
  }

  /** See {@link ModelValidator#getUpdateValidationErrors(Update, ModelDescriptor)}. */
  public static <P> List<ValidationError> getUpdateValidationErrors(
      Update<P> update, ModelDescriptor<?, P> dao) {
    return VALIDATOR.getUpdateValidationErrors(update, dao);
  }

  /** See {@link ModelValidator#getUpdateValidationErrors(Update, ModelDescriptor, Object)}. */
  public static <M, P> List<ValidationError> getUpdateValidationErrors(
      Update<P> update, ModelDescriptor<M, P> dao, M current) {
    return VALIDATOR.getUpdateValidationErrors(update, dao, current);
  }
}
