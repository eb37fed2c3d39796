package io.stardao.dao;

import io.stardao.testing.Backend;
import io.stardao.testing.NeedsMoto;

@NeedsMoto
class MotoDaoContractTest extends DaoContract {
  MotoDaoContractTest() {
    super(Backend.MOTO);
  }
}
