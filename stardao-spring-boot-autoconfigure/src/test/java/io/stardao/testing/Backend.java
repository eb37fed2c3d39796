package io.stardao.testing;

import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.memory.InMemoryDao;
import io.stardao.mongodb.AbstractMongoDao;

/** The three stores. */
public enum Backend {
  MEMORY,
  MONGODB,
  DYNAMODB;

  /** Returns a DAO on a new, empty table. */
  public <M, P, K, I> Dao<M, P, K, I> dao(Class<M> model, Class<P> partial) {
    return dao(model, partial, DaoContext.defaults());
  }

  public <M, P, K, I> Dao<M, P, K, I> dao(Class<M> model, Class<P> partial, DaoContext context) {
    Dao<M, P, K, I> dao =
        switch (this) {
          case MEMORY -> new InMemoryDao<>(model, partial, context);
          case MONGODB ->
              new AbstractMongoDao<M, P, K, I>(
                  model, partial, TestMongo.newCollection(), context) {};
          case DYNAMODB ->
              new AbstractDynamoDao<M, P, K, I>(
                  model, partial, TestDynamo.client(), TestDynamo.newTableName(), context) {};
        };
    dao.initTable();
    return dao;
  }
}
