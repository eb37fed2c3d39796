package io.stardao.transaction;

/**
 * Hears each row that a DAO is about to create, change or delete. Declare it as a bean, or give it
 * to {@code DaoContext.Builder.writeListener}; it hears every DAO whose model is an {@code M}.
 *
 * <p>It is called inside a transaction, so its own DAO writes commit together with the row, and
 * <b>it may run more than once</b> for one write. Put other effects in {@link
 * Transactions#afterCommit}.
 *
 * @param <M> the model, or a type that several models share
 */
@FunctionalInterface
public interface WriteListener<M> {

  /**
   * Hears one write. An exception refuses that write, and is thrown to its caller as it is. The
   * listener may not write a row whose listener is running, such as this one.
   */
  void onWrite(RowChange<M> change);
}
