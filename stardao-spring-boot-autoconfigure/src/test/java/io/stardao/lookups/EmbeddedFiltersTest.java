package io.stardao.lookups;

import io.stardao.testing.Backend;
import io.stardao.testing.DaoFactory;
import org.junit.jupiter.api.Nested;

class EmbeddedFiltersTest {
  @Nested
  class Filters extends FilterContract {
    @Override
    DaoFactory store() {
      return Backend.EMBEDDED;
    }
  }

  @Nested
  class UpdateAll extends UpdateAllContract {
    @Override
    DaoFactory store() {
      return Backend.EMBEDDED;
    }
  }

  @Nested
  class Compound extends CompoundContract {
    @Override
    DaoFactory store() {
      return Backend.EMBEDDED;
    }
  }
}
