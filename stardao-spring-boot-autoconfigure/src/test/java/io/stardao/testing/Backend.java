package io.stardao.testing;

import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.memory.InMemoryDao;
import io.stardao.mongodb.AbstractMongoDao;

/**
 * The three stores: the memory, the server of {@link TestMongo} and that of {@link TestDynamo}. The
 * contracts also run on a second server for each protocol.
 */
public enum Backend implements DaoFactory {
  MEMORY,
  MONGODB,
  DYNAMODB;

  /** The library's own embedded MongoDB-protocol server, which users test on. */
  public static final DaoFactory EMBEDDED =
      new DaoFactory() {
        @Override
        public <M, P, K, I> Dao<M, P, K, I> withoutTable(
            Class<M> model, Class<P> partial, DaoContext context) {
          return new AbstractMongoDao<>(model, partial, TestEmbedded.newCollection(), context) {};
        }
      };

  /** moto, for tests that are marked {@link NeedsMoto}. */
  public static final DaoFactory MOTO =
      new DaoFactory() {
        @Override
        public <M, P, K, I> Dao<M, P, K, I> withoutTable(
            Class<M> model, Class<P> partial, DaoContext context) {
          return new AbstractDynamoDao<>(
              model, partial, TestDynamo.motoClient(), TestDynamo.newTableName(), context) {};
        }
      };

  @Override
  public <M, P, K, I> Dao<M, P, K, I> withoutTable(
      Class<M> model, Class<P> partial, DaoContext context) {
    return switch (this) {
      case MEMORY -> new InMemoryDao<>(model, partial, context);
      case MONGODB ->
          new AbstractMongoDao<M, P, K, I>(model, partial, TestMongo.newCollection(), context) {};
      case DYNAMODB ->
          new AbstractDynamoDao<M, P, K, I>(
              model, partial, TestDynamo.client(), TestDynamo.newTableName(), context) {};
    };
  }
}
