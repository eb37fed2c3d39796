package io.stardao.model;

/**
 * The model and partial classes that a DAO works with. Every DAO is one.
 *
 * @param <M> the model
 * @param <P> its partial
 */
public interface ModelDescriptor<M, P> {
  /** Returns the class of a whole row. */
  Class<M> getModelClass();

  /** Returns the class of a row with some values absent. It may be the model's. */
  Class<P> getPartialClass();

  /** Returns the model's stored properties. */
  FieldData getFieldData();
}
