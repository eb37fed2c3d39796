package io.stardao.dao;

import io.stardao.testing.Backend;

class DynamoDaoContractTest extends DaoContract {
  DynamoDaoContractTest() {
    super(Backend.DYNAMODB);
  }
}
