package io.stardao.transaction;

import io.stardao.testing.Backend;
import io.stardao.testing.DaoFactory;
import io.stardao.testing.NeedsMoto;

@NeedsMoto
class MotoTransactionTest extends TransactionContract {
  @Override
  DaoFactory store() {
    return Backend.MOTO;
  }

  @Override
  int maxRows() {
    return 100;
  }

  /** moto copies its tables for each transaction. */
  @Override
  int transfersPerThread() {
    return 3;
  }
}
