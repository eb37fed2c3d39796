package io.stardao.dao;

import io.stardao.testing.Backend;

class InMemoryDaoContractTest extends DaoContract {
  InMemoryDaoContractTest() {
    super(Backend.MEMORY);
  }
}
