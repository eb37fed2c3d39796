package io.stardao.testing;

import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;

/** A server, or the memory, that tests make DAOs on. */
public interface DaoFactory {
  /** Returns a DAO on a table of its own, which is not set up yet. */
  <M, P, K, I> Dao<M, P, K, I> withoutTable(Class<M> model, Class<P> partial, DaoContext context);

  /** Returns a DAO on a new, empty table. */
  default <M, P, K, I> Dao<M, P, K, I> dao(Class<M> model, Class<P> partial) {
    return dao(model, partial, DaoContext.defaults());
  }

  default <M, P, K, I> Dao<M, P, K, I> dao(Class<M> model, Class<P> partial, DaoContext context) {
    Dao<M, P, K, I> dao = withoutTable(model, partial, context);
    dao.initTable();
    return dao;
  }
}
