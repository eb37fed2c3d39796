package io.stardao.lookups;

import io.stardao.testing.Backend;
import io.stardao.testing.DaoFactory;
import org.junit.jupiter.api.Nested;

class DynaliteFiltersTest {
  @Nested
  class Filters extends FilterContract {
    @Override
    DaoFactory store() {
      return Backend.DYNAMODB;
    }
  }

  @Nested
  class UpdateAll extends UpdateAllContract {
    @Override
    DaoFactory store() {
      return Backend.DYNAMODB;
    }
  }
}
