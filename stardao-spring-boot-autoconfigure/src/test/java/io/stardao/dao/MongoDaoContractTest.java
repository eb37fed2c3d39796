package io.stardao.dao;

import io.stardao.testing.Backend;
import io.stardao.testing.RealMongo;

@RealMongo
class MongoDaoContractTest extends DaoContract {
  MongoDaoContractTest() {
    super(Backend.MONGODB);
  }
}
