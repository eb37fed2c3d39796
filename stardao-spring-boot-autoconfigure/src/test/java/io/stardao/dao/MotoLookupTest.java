package io.stardao.dao;

import io.stardao.testing.Backend;
import io.stardao.testing.NeedsMoto;

@NeedsMoto
class MotoLookupTest extends LookupContract {
  MotoLookupTest() {
    super(Backend.MOTO);
  }
}
