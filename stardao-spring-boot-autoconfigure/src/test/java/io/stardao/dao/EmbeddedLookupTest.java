package io.stardao.dao;

import io.stardao.testing.Backend;

class EmbeddedLookupTest extends LookupContract {
  EmbeddedLookupTest() {
    super(Backend.EMBEDDED);
  }
}
