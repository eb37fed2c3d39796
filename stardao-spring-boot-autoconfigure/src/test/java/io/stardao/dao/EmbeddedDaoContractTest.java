package io.stardao.dao;

import io.stardao.testing.Backend;

class EmbeddedDaoContractTest extends DaoContract {
  EmbeddedDaoContractTest() {
    super(Backend.EMBEDDED);
  }
}
