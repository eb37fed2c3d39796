package io.stardao.transaction;

import io.stardao.testing.Backend;
import io.stardao.testing.DaoFactory;

class InMemoryTransactionTest extends TransactionContract {
  @Override
  DaoFactory store() {
    return Backend.MEMORY;
  }
}
