package io.stardao.transaction;

import io.stardao.testing.Backend;
import io.stardao.testing.DaoFactory;
import io.stardao.testing.RealMongo;

@RealMongo
class MongoTransactionTest extends TransactionContract {
  @Override
  DaoFactory store() {
    return Backend.MONGODB;
  }
}
