package io.stardao.transaction;

import io.stardao.testing.Backend;
import io.stardao.testing.DaoFactory;

class DynamoTransactionTest extends TransactionContract {
  @Override
  DaoFactory store() {
    return Backend.DYNAMODB;
  }

  @Override
  int maxRows() {
    return 100;
  }
}
