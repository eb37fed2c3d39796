package io.stardao.dao;

import io.stardao.testing.Backend;
import io.stardao.testing.RealMongo;

@RealMongo
class MongoUniqueTest extends UniqueContract {
  @Override
  protected <M> Dao<M, M, Long, String> dao(Class<M> model) {
    return Backend.MONGODB.dao(model, model);
  }
}
