package io.stardao.dao;

import io.stardao.testing.Backend;
import io.stardao.testing.NeedsMoto;

@NeedsMoto
class MotoUniqueTest extends UniqueContract {
  @Override
  protected <M> Dao<M, M, Long, String> dao(Class<M> model) {
    return Backend.MOTO.dao(model, model);
  }
}
