package io.stardao.dao;

import io.stardao.testing.Backend;

class MongoDaoContractTest extends DaoContract {
  MongoDaoContractTest() {
    super(Backend.MONGODB);
  }
}
